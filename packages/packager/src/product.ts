import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join, posix } from 'node:path';
import { z } from 'zod';
import { packageName, readManifest } from './manifest.ts';
import { PackagingError } from './packaging-error.ts';

export const oldestNode = '20.19';

export interface ProductOptions {
  readonly from: string;
  readonly main: string;
  readonly name?: string;
  readonly maintainer?: string;
}

/** What is packaged. `name` and `version` need no quoting anywhere; the other texts are one line of anything. */
export interface Product {
  readonly folder: string;
  readonly main: string;
  readonly packageName: string;
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly maintainer: string;
  readonly license: string;
}

const person = z
  .object({ name: z.string(), email: z.string().optional() })
  .transform(({ name, email }) => (email ? `${name} <${email}>` : name));

const manifest = z.object({
  name: packageName,
  version: z
    .string()
    .regex(/^\d+\.\d+\.\d+(-[\dA-Za-z.-]+)?(\+[\dA-Za-z.-]+)?$/, 'it must be like 1.2.3 or 1.2.3-rc.1'),
  description: z.string().optional(),
  license: z.string().optional(),
  author: z.union([z.string(), person]).optional(),
});

function oneLine(text: string | undefined, fallback: string): string {
  const line = (text ?? '').replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return line === '' ? fallback : line;
}

/** It must suit Debian, rpm, systemd and useradd at once. */
function checkName(name: string): string {
  if (/^[a-z][a-z\d-]{0,30}[a-z\d]$/.test(name)) return name;
  throw new PackagingError(
    `"${name}" cannot name a package and its user: give --name with 2 to 32 small letters, digits and inner hyphens, a letter first`,
  );
}

function checkMain(folder: string, main: string): string {
  const path = posix.normalize(main);
  if (isAbsolute(path) || path.startsWith('../')) {
    throw new PackagingError(`--main ${main} must be a relative path inside the distribution`);
  }
  if (!existsSync(join(folder, path))) {
    throw new PackagingError(`${join(folder, path)} does not exist: build the distribution, or give --main`);
  }
  return path;
}

export function describeProduct({ from, main, name, maintainer }: ProductOptions): Product {
  const own = readManifest(from, manifest);
  const folder = realpathSync(from);
  return {
    folder,
    main: checkMain(folder, main),
    packageName: own.name,
    name: checkName(name ?? own.name.replace('@', '').replace(/[/._]/g, '-')),
    version: own.version,
    description: oneLine(own.description, 'A YANG management agent'),
    maintainer: oneLine(maintainer ?? own.author, 'Unknown'),
    license: oneLine(own.license, 'Unspecified'),
  };
}

/** The name of the folder, and of the archives without their ending. */
export const folderName = ({ name, version }: Product): string =>
  `${name}-${version}-${process.platform}-${process.arch}`;

/** To dpkg and rpm a hyphen starts the package's revision, and `~` is what sorts before the release. */
export const systemVersion = ({ version }: Product): string =>
  version.replace(/^([\d.]+)-/, '$1~').replaceAll('-', '.');
