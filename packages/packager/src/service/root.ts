import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../app/assemble.ts';
import { launcher } from '../app/launcher.ts';
import { linkAll, write } from '../files.ts';
import { oldestNode } from '../product.ts';
import { unit } from './unit.ts';

/** For the package managers' listings. */
export const longDescription = `A yangcomb agent, which takes YANG-modelled configuration over RESTCONF and
NETCONF. It needs Node.js ${oldestNode} or newer on the PATH.`;

/** The defaults, spelt out as a start for editing. A change here makes dpkg ask everybody who has edited the file. */
const settings = {
  restconf: { http: { host: '127.0.0.1', port: 8181 }, https: { host: '127.0.0.1', port: 8445 } },
  netconf: { ssh: { host: '127.0.0.1', port: 2831 } },
};

const systemDefaults = (name: string): string => `
// A package that was only unpacked has its settings and its data below the same folder.
const unpacked = join(__dirname, '../../../..');
const root = existsSync(join(unpacked, 'etc/${name}')) ? unpacked : '/';
process.env.YANGCOMB_DEFAULT_CONFIG = join(root, 'etc/${name}/settings.json');
process.env.YANGCOMB_DEFAULT_DATA_DIR = join(root, 'var/lib/${name}');
`;

/** Puts the files that the deb and the rpm install below `root`. */
export function layOutRoot(app: App, root: string): void {
  const { name } = app.product;
  const home = join(root, 'usr/lib', name);
  linkAll(app.folder, home);
  // It is a link to the other formats' launcher, and must not be written through.
  rmSync(join(home, 'bin', name));
  write(join(home, 'bin', name), launcher(app.product, systemDefaults(name)), 0o755);
  mkdirSync(join(root, 'usr/bin'));
  symlinkSync(`../lib/${name}/bin/${name}`, join(root, 'usr/bin', name));
  write(join(root, 'usr/lib/systemd/system', `${name}.service`), unit(app));
  write(join(root, 'etc', name, 'settings.json'), `${JSON.stringify(settings, undefined, 2)}\n`, 0o640);
  chmodSync(join(root, 'etc', name), 0o750);
}
