// Installs and builds whatever is missing or stale, so that `npm start` works in a fresh clone.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { install, lockFile, npm, unlessCurrent } from './steps.js';
import { root, workspaces } from './workspaces.js';

const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
    : [];

const buildFiles = () => [
  lockFile,
  join(root, 'tsconfig.base.json'),
  ...workspaces.flatMap((folder) => [
    ...['package.json', 'dist/.tsbuildinfo'].map((name) => join(folder, name)).filter((file) => existsSync(file)),
    ...filesIn(join(folder, 'src')),
    ...filesIn(join(folder, 'yang')),
    ...filesIn(join(folder, 'templates')),
  ]),
];

// The root's own tools are most of the lock file, and the build needs none: it gets TypeScript through the archetype.
unlessCurrent(
  'installed',
  () => [lockFile],
  () => install('--workspaces', '--include-workspace-root=false'),
);
unlessCurrent('built', buildFiles, () => npm('run', '--silent', 'build'));
