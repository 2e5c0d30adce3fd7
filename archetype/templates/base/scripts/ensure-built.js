// Installs and builds what is missing or stale, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

function changedAt(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats.ctimeMs, ...inside);
}

/** Runs npm, unless it has succeeded since the last change of the inputs. */
function make(stamp, inputs, args) {
  if (inputs.every((input) => changedAt(join(root, input)) <= changedAt(join(root, stamp)))) return;
  console.error(`npm ${args.join(' ')}`);
  const { status } = spawnSync('npm', args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(join(root, stamp), '');
}

const installed = 'node_modules/.installed';
make(installed, ['package.json', 'package-lock.json'], ['install', '--include=dev', '--no-fund', '--loglevel=error']);
make('dist/.built', [installed, 'tsconfig.json', 'src', 'yang'], ['run', '--silent', 'build']);
