import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { banner } from './source-file.ts';

/** Puts `files` in the place of the bindings that `folder` has. It touches no file that somebody has written. */
export function replaceBindings(folder: string, files: ReadonlyMap<string, string>): void {
  mkdirSync(folder, { recursive: true });
  const present = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  const generated = present.filter((name) => readFileSync(join(folder, name), 'utf8').startsWith(banner));
  const obstacle = present.find((name) => files.has(name) && !generated.includes(name));
  if (obstacle) throw new Error(`${join(folder, obstacle)} is in the way: give the bindings a folder of their own`);

  for (const name of generated) rmSync(join(folder, name));
  for (const [name, source] of files) writeFileSync(join(folder, name), `${source}\n`);
}
