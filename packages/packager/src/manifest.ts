import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { PackagingError } from './packaging-error.ts';

/** It becomes a path below node_modules. */
export const packageName = z.string().regex(/^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/, 'it is not the name of a package');

/** The part of the package.json in `folder` that `shape` describes. */
export function readManifest<T>(folder: string, shape: z.ZodType<T>): T {
  const file = join(folder, 'package.json');
  try {
    return shape.parse(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
  } catch (error) {
    const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
    const cause = issue ? [...issue.path.map(String), issue.message].join(': ') : (error as Error).message;
    throw new PackagingError(`cannot use ${file}: ${cause}`);
  }
}
