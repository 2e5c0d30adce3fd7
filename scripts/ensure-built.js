// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
    : [];

function digest(files) {
  const hash = createHash('sha256');
  for (const file of files.toSorted()) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function npm(...args) {
  console.error(`yangcomb: npm ${args.join(' ')}`);
  // `npm start -w NAME` hands its workspace down through the environment; this work is for the whole checkout.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== 'npm_config_workspace'));
  const { status } = spawnSync('npm', args, { cwd: root, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs `step` unless `files()` are as it last left them. */
function unlessCurrent(name, files, step) {
  const stamp = join(root, 'node_modules', `.yangcomb-${name}`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest(files())) return;
  step();
  writeFileSync(stamp, digest(files()));
}

const lockFile = join(root, 'package-lock.json');
const workspaces = ['packages', 'plugins', 'distributions']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')));

const buildFiles = () => [
  lockFile,
  join(root, 'tsconfig.base.json'),
  ...workspaces.flatMap((folder) => [
    ...['package.json', 'dist/.tsbuildinfo'].map((name) => join(folder, name)).filter((file) => existsSync(file)),
    ...filesIn(join(folder, 'src')),
    ...filesIn(join(folder, 'yang')),
  ]),
];

unlessCurrent(
  'installed',
  () => [lockFile],
  () => npm('install', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'),
);
unlessCurrent('built', buildFiles, () => npm('run', '--silent', 'build'));
