import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { packageName, readManifest } from '../manifest.ts';
import { PackagingError } from '../packaging-error.ts';

/** An installed package, and its place in the packaged tree. */
export interface Placement {
  readonly name: string;
  readonly source: string;
  readonly target: string;
  /** The package in whose node_modules it is, unless it is at the top. */
  readonly parent?: Placement;
}

/** Versions that need each other in a ring can be nested without end. */
const maxDepth = 12;

const ranges = z.record(packageName, z.unknown()).default({});
const manifest = z.object({
  dependencies: ranges,
  optionalDependencies: ranges,
  peerDependencies: ranges,
  peerDependenciesMeta: z.record(z.string(), z.object({ optional: z.boolean().optional() })).default({}),
});

/** Where Node finds the package `name` from `folder`. */
function locate(name: string, folder: string): string | undefined {
  const candidate = join(folder, 'node_modules', name);
  if (existsSync(join(candidate, 'package.json'))) return realpathSync(candidate);
  return dirname(folder) === folder ? undefined : locate(name, dirname(folder));
}

/** An optional peer is left to whoever else depends on it: it may be installed only for development. */
function dependenciesOf(user: Placement): { name: string; source: string }[] {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = readManifest(
    user.source,
    manifest,
  );
  const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta[name]?.optional);
  return [...new Set([...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers])].flatMap((name) => {
    const source = locate(name, user.source);
    if (source) return { name, source };
    if (Object.hasOwn(optionalDependencies, name)) return [];
    throw new PackagingError(`${user.name} needs ${name}, which is not installed: run npm install`);
  });
}

const lineOf = (placement?: Placement): Placement[] => (placement ? [placement, ...lineOf(placement.parent)] : []);

const targetIn = (parent: Placement | undefined, name: string): string =>
  `${parent ? `${parent.target}/` : ''}node_modules/${name}`;

/**
 * The package in `folder`, first, and all that it needs in production. They are laid out without links so that each
 * finds the very packages that it finds now: at the top, or nested where another version is in the way.
 */
export function closureOf(name: string, folder: string): Placement[] {
  const placed = new Map<string, Placement>();
  function place(name: string, source: string, parent?: Placement): void {
    const target = targetIn(parent, name);
    placed.set(target, { name, source, target, parent });
  }

  place(name, folder);
  // The loop also visits what it adds.
  for (const user of placed.values()) {
    const line = lineOf(user);
    if (line.length > maxDepth) throw new PackagingError(`versions of ${user.name} need each other: run npm dedupe`);
    for (const { name, source } of dependenciesOf(user)) {
      const visible = [...line, undefined].map((parent) => placed.get(targetIn(parent, name))).find(Boolean);
      if (visible?.source !== source) place(name, source, visible && user);
    }
  }
  return [...placed.values()];
}
