// The workspaces are not published, so the root package carries them. In dist/node_modules they find each other, and
// further up, the libraries that npm has installed for the user's platform. With `bundleDependencies`, npm would pack
// those libraries too, with the native parts for this machine alone.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf, root, workspaces } from './workspaces.js';

const bundle = join(root, 'dist/node_modules');
rmSync(bundle, { recursive: true, force: true });

for (const folder of workspaces) {
  const { name, files } = manifestOf(folder);
  if (!name.startsWith('@yangcomb/')) continue;
  for (const file of ['package.json', ...files].filter((each) => existsSync(join(folder, each)))) {
    const filter = (path) => !path.endsWith('.tsbuildinfo');
    cpSync(join(folder, file), join(bundle, name, file), { recursive: true, filter });
  }
}
