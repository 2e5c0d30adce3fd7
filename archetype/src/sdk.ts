import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { manifestOf } from './manifest.ts';
import { outputOf } from './programs.ts';
import { Refusal } from './refusal.ts';

/** One of the `@yangcomb` packages, which no registry has. */
export interface SdkPackage {
  readonly name: string;
  readonly tarball: string;
  readonly yangModules: readonly string[];
}

interface Packed {
  readonly name: string;
  readonly filename: string;
  readonly files: readonly { readonly path: string }[];
}

const isYangcomb = (folder: string): boolean =>
  existsSync(join(folder, 'package.json')) && manifestOf(folder).name === 'yangcomb';

const packagesIn = (folder: string): string[] =>
  readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((each) => existsSync(join(each, 'package.json')));

/** The checkout that this program runs from, if any. */
export function ownCheckout(): string | undefined {
  const folder = resolve(import.meta.dirname, '../..');
  return isYangcomb(folder) ? folder : undefined;
}

/** Packs the SDK's packages into the folder `scratch`. `source` is a checkout's path, a git URL or a tarball. */
export function packSdk(source: string, scratch: string): SdkPackage[] {
  const root = folderOf(source, scratch);
  if (!isYangcomb(root)) throw new Refusal(`${source} is neither a checkout nor a package of yangcomb`);
  const packed = outputOf('npm', ['pack', '--json', '--ignore-scripts', ...builtPackages(root)], scratch);
  return (JSON.parse(packed) as Packed[]).map(({ name, filename, files }) => ({
    name,
    tarball: join(scratch, filename),
    yangModules: files.flatMap(({ path }) => /^yang\/([^@]+)(?:@.*)?\.yang$/.exec(path)?.[1] ?? []),
  }));
}

function folderOf(source: string, scratch: string): string {
  if (existsSync(source) && statSync(source).isDirectory()) return resolve(source);
  const tarball = existsSync(source) ? resolve(source) : download(source, scratch);
  const folder = join(scratch, 'sdk');
  mkdirSync(folder);
  outputOf('tar', ['-xzf', tarball, '--strip-components=1'], folder);
  return folder;
}

/** npm clones and builds a repository in order to pack it. */
function download(url: string, scratch: string): string {
  // npm would look up any other word in its registry, or take it for a repository on GitHub.
  if (!/^([a-z+]+:|git@)/.test(url)) throw new Refusal(`there is no SDK at ${url}: no such file or folder`);
  const isGit = /^(https?|ssh|file):/.test(url) && !/\.(tgz|tar\.gz)$/.test(url);
  const printed = outputOf('npm', ['pack', '--loglevel=error', isGit ? `git+${url}` : url], scratch);
  return join(scratch, printed.trim().split('\n').at(-1) ?? '');
}

function builtPackages(root: string): string[] {
  const build = join(root, 'scripts/ensure-built.js');
  if (!existsSync(build)) {
    return packagesIn(join(root, 'dist/node_modules/@yangcomb')).filter((each) => !isDistribution(each));
  }
  outputOf(process.execPath, [build], root);
  return ['packages', 'plugins'].flatMap((group) => packagesIn(join(root, group)));
}

const isDistribution = (folder: string): boolean => manifestOf(folder).name.startsWith('@yangcomb/distribution-');
