import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateBindings } from './bindings.ts';
import { readModules } from './definitions.ts';
import { generateRetvals } from './retvals.ts';

/** This package's generated files, unformatted, by their path in it. */
export function generateOwnBindings(folder: string): Map<string, string> {
  const wanted = readFileSync(new URL('../../messages.txt', import.meta.url), 'utf8').match(/^\w+/gm) ?? [];
  const bindings = generateBindings(readModules(folder), wanted, '../wire/index.ts');
  const files = new Map([...bindings].map(([name, source]) => [`src/api/${name}`, source]));

  // An installation of VPP has no such table, and the numbers never change, so the last one generated can stay.
  const retvals = join(folder, 'retvals.tsv');
  if (existsSync(retvals)) files.set('src/retval.ts', generateRetvals(readFileSync(retvals, 'utf8')));
  return files;
}
