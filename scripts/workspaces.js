import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const root = join(import.meta.dirname, '..');

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

const foldersIn = (group) => readdirSync(group).map((name) => join(group, name));

/** Their folders. */
export const workspaces = manifestOf(root)
  .workspaces.map((pattern) => join(root, pattern))
  .flatMap((pattern) => (pattern.endsWith('*') ? foldersIn(dirname(pattern)) : [pattern]))
  .filter((folder) => existsSync(join(folder, 'package.json')));
