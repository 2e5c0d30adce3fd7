import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of a file in the outside test data. Only interop tests may call this. */
export function fixture(...segments) {
  const folder = process.env.YANGCOMB_FIXTURES;
  if (!folder || !existsSync(folder)) throw new Error('Set YANGCOMB_FIXTURES to the folder of outside test data');
  return resolve(folder, ...segments);
}
