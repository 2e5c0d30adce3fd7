import { join } from 'node:path';
import type { App } from '../app/assemble.ts';
import { write } from '../files.ts';
import { oldestNode, systemVersion } from '../product.ts';
import { layOutRoot, longDescription } from '../service/root.ts';
import { addDataFolder, addUser, reloadUnits, restartIfRunning, stopAndDisable } from '../service/scripts.ts';
import { runTool } from '../tools.ts';
import { linuxObstacle, type Format } from './format.ts';

const architectures: Readonly<Record<string, string>> = { x64: 'x86_64', arm64: 'aarch64', arm: 'armv7hl' };
const architecture = architectures[process.arch];

/**
 * A macro can run commands. `%%` is not enough of an escape, because rpmbuild expands some tags more than once, so a
 * percent sign that could start a macro becomes its full-width twin.
 */
const text = (line: string): string => line.replace(/%(?! |$)/g, '\uFF05').replaceAll('%', '%%');

/** rpmbuild is told to leave the files as they are, and to derive no dependencies from them. */
function spec(app: App): string {
  const { name, description, license, maintainer } = app.product;
  return `%global debug_package %{nil}
%global __os_install_post %{nil}
%global __arch_install_post %{nil}
%global _build_id_links none
%global _binary_payload w6.gzdio

Name: ${name}
Version: ${systemVersion(app.product)}
Release: 1
Summary: ${text(description)}
License: ${text(license)}
Packager: ${text(maintainer)}
AutoReqProv: no
Requires(pre): /usr/sbin/useradd
Recommends: nodejs >= ${oldestNode}
Provides: user(${name}) group(${name})

%description
${longDescription}

%install
cp -al "$STAGED_ROOT/." "$RPM_BUILD_ROOT"

%pre
set -e
${addUser(app)}

%post
${addDataFolder(name)}
${reloadUnits}

%preun
[ "$1" = 0 ] || exit 0
${stopAndDisable(name)}

%postun
${reloadUnits}
[ "$1" != 0 ] || exit 0
${restartIfRunning(name)}

%files
%defattr(-,root,root,-)
/usr/bin/${name}
/usr/lib/${name}
/usr/lib/systemd/system/${name}.service
%dir %attr(0750,root,${name}) /etc/${name}
%config(noreplace) %attr(0640,root,${name}) /etc/${name}/settings.json
`;
}

export const rpm: Format = {
  obstacle: () => linuxObstacle(architecture, 'rpmbuild', 'the package rpm-build, or on Debian, rpm'),

  make(app, scratch) {
    const [root, specFile] = [join(scratch, 'root'), join(scratch, 'package.spec')];
    layOutRoot(app, root);
    write(specFile, spec(app));

    const file = `${app.product.name}-${systemVersion(app.product)}-1.${String(architecture)}.rpm`;
    const macros = { _topdir: scratch, _tmppath: scratch, _rpmdir: scratch, _dbpath: scratch, _rpmfilename: file };
    const definitions = Object.entries(macros).flatMap((macro) => ['--define', macro.join(' ')]);
    runTool('rpmbuild failed', 'rpmbuild', ['-bb', '--target', String(architecture), ...definitions, specFile], {
      env: { ...process.env, STAGED_ROOT: root },
    });
    return join(scratch, file);
  },
};
