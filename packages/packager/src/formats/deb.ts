import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../app/assemble.ts';
import { filesIn, write } from '../files.ts';
import { oldestNode, systemVersion, type Product } from '../product.ts';
import { layOutRoot, longDescription } from '../service/root.ts';
import { addDataFolder, addUser, reloadUnits, restartIfRunning, stopAndDisable } from '../service/scripts.ts';
import { runTool } from '../tools.ts';
import { linuxObstacle, type Format } from './format.ts';

const architectures: Readonly<Record<string, string>> = { x64: 'amd64', arm64: 'arm64', arm: 'armhf' };
const architecture = architectures[process.arch];

/** Node is only recommended, because dpkg does not know of one that came from nodejs.org. */
const control = (product: Product, kibibytes: number): string => `Package: ${product.name}
Version: ${systemVersion(product)}
Architecture: ${String(architecture)}
Maintainer: ${product.maintainer}
Installed-Size: ${kibibytes}
Pre-Depends: passwd
Recommends: nodejs (>= ${oldestNode})
Section: net
Priority: optional
Description: ${product.description}
${longDescription.replace(/^/gm, ' ')}
`;

function scripts(app: App): Record<string, string> {
  const { name } = app.product;
  return {
    preinst: `[ "$1" = install ] || [ "$1" = upgrade ] || exit 0
${addUser(app)}`,
    postinst: `[ "$1" = configure ] || exit 0
for path in /etc/${name} /etc/${name}/settings.json; do
  if [ -e "$path" ] && ! dpkg-statoverride --list "$path" >/dev/null; then chgrp ${name} "$path"; fi
done
${addDataFolder(name)}
${reloadUnits}
${restartIfRunning(name)}`,
    prerm: `[ "$1" = remove ] || exit 0
${stopAndDisable(name)}`,
    postrm: `if [ "$1" = purge ] && [ -d /var/lib/${name} ]; then echo "The data in /var/lib/${name} is kept."; fi
${reloadUnits}`,
  };
}

const md5Of = (file: string): string => createHash('md5').update(readFileSync(file)).digest('hex');

export const deb: Format = {
  obstacle: () => linuxObstacle(architecture, 'dpkg-deb', 'the package dpkg'),

  make(app, scratch) {
    const { product } = app;
    const root = join(scratch, 'root');
    layOutRoot(app, root);

    const files = filesIn(root, (path) => path === 'etc' || path === 'usr/bin');
    const kibibytes = files.reduce((sum, path) => sum + Math.ceil(statSync(join(root, path)).size / 1024), 0);
    write(join(root, 'DEBIAN/control'), control(product, kibibytes));
    write(join(root, 'DEBIAN/conffiles'), `/etc/${product.name}/settings.json\n`);
    write(join(root, 'DEBIAN/md5sums'), files.map((path) => `${md5Of(join(root, path))}  ${path}\n`).join(''));
    for (const [name, body] of Object.entries(scripts(app))) {
      write(join(root, 'DEBIAN', name), `#!/bin/sh\nset -e\n${body}\n`, 0o755);
    }

    const file = join(scratch, `${product.name}_${systemVersion(product)}_${String(architecture)}.deb`);
    // Some systems default to zstd, which Debian 11 cannot unpack.
    runTool('dpkg-deb failed', 'dpkg-deb', ['--root-owner-group', '-Zgzip', '-z6', '--build', root, file]);
    return file;
  },
};
