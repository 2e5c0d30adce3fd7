import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspaces.js';

export const lockFile = join(root, 'package-lock.json');

function digest(files) {
  const hash = createHash('sha256');
  for (const file of files.toSorted()) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/** The npm that runs a script hands down its options, as in `npm start -w NAME` or `npm install --global URL`. */
const foreignOption = /^npm_config_(workspaces?|global|location|prefix|dry_run|json|package_lock_only)$/;

/** Runs npm for the whole checkout, and exits if that fails. */
export function npm(...args) {
  console.error(`yangcomb: npm ${args.join(' ')}`);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreignOption.test(name)));
  const { status } = spawnSync('npm', args, { cwd: root, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs `step` unless `files()` are as it last left them. */
export function unlessCurrent(name, files, step) {
  const stamp = join(root, 'node_modules', `.yangcomb-${name}`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest(files())) return;
  step();
  writeFileSync(stamp, digest(files()));
}

export function install(...args) {
  npm('install', ...args, '--include=dev', '--no-audit', '--no-fund', '--loglevel=error');
}
