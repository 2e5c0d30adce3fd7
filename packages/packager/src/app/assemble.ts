import { join } from 'node:path';
import { z } from 'zod';
import { copy, write } from '../files.ts';
import { readManifest } from '../manifest.ts';
import { PackagingError } from '../packaging-error.ts';
import { oldestNode, type Product } from '../product.ts';
import { runTool } from '../tools.ts';
import { closureOf, type Placement } from './closure.ts';
import { filesOfDependency, filesOfDistribution } from './contents.ts';
import { launcher } from './launcher.ts';

/** A product as a folder that needs only Node. Every format is made from it. */
export interface App {
  readonly product: Product;
  readonly folder: string;
  readonly usesVpp: boolean;
}

const names = z.union([z.array(z.string()), z.string().transform((name) => [name])]).default([]);
const platforms = z.object({ os: names, cpu: names });

const allows = (list: string[], name: string): boolean =>
  !list.includes(`!${name}`) && (list.includes(name) || list.every((each) => each === 'any' || each.startsWith('!')));

function checkPlatform({ name, source }: Placement): void {
  const { os, cpu } = readManifest(source, platforms);
  if (allows(os, process.platform) && allows(cpu, process.arch)) return;
  throw new PackagingError(`${name} was installed for another platform than this one: run npm ci`);
}

/** `folder` must be outside the project, where a package that was left out is really missing. */
export async function assemble(product: Product, folder: string): Promise<App> {
  const closure = closureOf(product.packageName, product.folder);
  closure.forEach(checkPlatform);
  for (const { source, target } of closure) {
    const files = source === product.folder ? filesOfDistribution(source, product.main) : filesOfDependency(source);
    for (const file of await files) copy(join(source, file), join(folder, target, file));
  }

  const command = join(folder, 'bin', product.name);
  write(command, launcher(product), 0o755);
  const manifest = {
    version: product.version,
    type: 'commonjs',
    engines: { node: `>=${oldestNode}` },
    os: [process.platform],
    cpu: [process.arch],
  };
  write(join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);

  // `tree` loads every plugin and every YANG file, and touches nothing.
  runTool(
    'the packaged distribution does not run; is all that it needs in "dependencies" and "files" of its package.json?',
    process.execPath,
    [command, 'tree'],
    { cwd: folder, env: {} },
  );
  return { product, folder, usesVpp: closure.some(({ name }) => name === '@yangcomb/vpp') };
}
