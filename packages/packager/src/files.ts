import { chmodSync, copyFileSync, linkSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The files below `folder`, as sorted relative paths. */
export function filesIn(folder: string, skip: (path: string) => boolean = () => false, below = ''): string[] {
  return readdirSync(join(folder, below))
    .sort()
    .map((name) => (below ? `${below}/${name}` : name))
    .filter((path) => !skip(path))
    .flatMap((path) => {
      const status = statSync(join(folder, path), { throwIfNoEntry: false });
      if (status?.isDirectory()) return filesIn(folder, skip, path);
      return status?.isFile() ? path : [];
    });
}

function withFolder(file: string): string {
  mkdirSync(dirname(file), { recursive: true });
  return file;
}

export function write(file: string, text: string, mode = 0o644): void {
  writeFileSync(withFolder(file), text, { mode });
}

/** The service's user must be able to read the copy, whatever the mode of the original. */
export function copy(source: string, target: string): void {
  copyFileSync(source, withFolder(target));
  chmodSync(target, statSync(source).mode & 0o100 ? 0o755 : 0o644);
}

/** A copy that costs nothing, within one file system. */
export function linkAll(source: string, target: string): void {
  for (const path of filesIn(source)) linkSync(join(source, path), withFolder(join(target, path)));
}
