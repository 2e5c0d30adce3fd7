// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, workspaces } from './workspaces.js';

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

/** The npm that runs a script hands down its options, as in `npm start -w NAME` or `npm install --global URL`. */
const foreignOption = /^npm_config_(workspace|global|location|prefix|dry_run|json|package_lock_only)$/;

/** Runs npm for the whole checkout, and exits if that fails. */
function npm(...args) {
  console.error(`yangcomb: npm ${args.join(' ')}`);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreignOption.test(name)));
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

unlessCurrent(
  'installed',
  () => [lockFile],
  () => npm('install', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'),
);
unlessCurrent('built', buildFiles, () => npm('run', '--silent', 'build'));
