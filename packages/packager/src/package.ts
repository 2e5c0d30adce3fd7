import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { assemble } from './app/assemble.ts';
import { folder, tarGz, zip } from './formats/archives.ts';
import { deb } from './formats/deb.ts';
import { rpm } from './formats/rpm.ts';
import { PackagingError } from './packaging-error.ts';
import { folderName, type Product } from './product.ts';

export const formats = { folder, 'tar.gz': tarGz, zip, deb, rpm };

export type FormatName = keyof typeof formats;

/** The formats that were asked for, which must all be possible; or without any, all that are. */
export function chooseFormats(wanted: readonly FormatName[], warn: (message: string) => void): FormatName[] {
  const names = wanted.length > 0 ? [...new Set(wanted)] : (Object.keys(formats) as FormatName[]);
  return names.filter((name) => {
    const obstacle = formats[name].obstacle?.();
    if (obstacle === undefined) return true;
    if (wanted.length > 0) throw new PackagingError(`cannot make the ${name}: ${obstacle}`);
    warn(`the ${name} is left out: ${obstacle}`);
    return false;
  });
}

/** In an earlier folder only our own entries are replaced: an agent that ran there has its data beside them. */
function deliver(result: string, out: string): string {
  const target = resolve(out, basename(result));
  if (statSync(result).isDirectory()) {
    for (const entry of readdirSync(result)) rmSync(join(target, entry), { recursive: true, force: true });
  }
  cpSync(result, target, { recursive: true });
  return target;
}

/** Makes each format in the folder `out`, and yields its path. */
export async function* makePackages(product: Product, names: FormatName[], out: string): AsyncGenerator<string> {
  const work = mkdtempSync(join(tmpdir(), 'yangcomb-package-'));
  try {
    const app = await assemble(product, join(work, folderName(product)));
    mkdirSync(out, { recursive: true });
    for (const name of names) {
      const scratch = join(work, name);
      mkdirSync(scratch);
      yield deliver(await formats[name].make(app, scratch), out);
    }
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
