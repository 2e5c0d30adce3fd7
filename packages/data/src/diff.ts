import type { DataNode } from '@yangcomb/yang';
import { Entries } from './entries.ts';
import type { Key } from './key.ts';
import { InstancePath, type ChildPath } from './path.ts';
import { AnyContent, Branch, type Item } from './tree.ts';

/** One instance that was created, deleted, modified or moved. */
export interface Change<Path extends InstancePath = ChildPath> {
  readonly path: Path;
  readonly before: Item | undefined;
  readonly after: Item | undefined;
  /** The new rank of an entry in the user's order, if it is new or has moved. */
  readonly rank?: number | undefined;
  /** What differs inside an instance that is there before and after. See also `changesIn`. */
  readonly children: readonly Change[];
}

const none: readonly Change[] = [];

const areEqual = (a: Item | undefined, b: Item | undefined): boolean =>
  a === b || (a instanceof AnyContent && b instanceof AnyContent && a.format === b.format && a.text === b.text);

function* diffEntries(parent: InstancePath, node: DataNode, a: Entries<Item>, b: Entries<Item>): Generator<Change> {
  for (const key of a.keysDifferingFrom(b)) {
    const rank = a.rank(key) === b.rank(key) ? undefined : b.rank(key);
    const change = diffItems(parent, node, key, a.get(key), b.get(key), rank);
    if (change) yield change;
  }
}

function diffItems(
  parent: InstancePath,
  node: DataNode,
  key: Key | undefined,
  before: Item | undefined,
  after: Item | undefined,
  rank?: number,
): Change | undefined {
  const item = after === undefined ? before : after;
  if (item === undefined || (rank === undefined && areEqual(before, after))) return undefined;
  const path = parent.childFor(node, key, item);
  if (!(before instanceof Branch && after instanceof Branch)) return { path, before, after, rank, children: none };
  const children = [...diffBranches(path, before, after)];
  return children.length > 0 || rank !== undefined ? { path, before, after, rank, children } : undefined;
}

function* diffBranches(
  path: InstancePath,
  before: Branch | undefined,
  after: Branch | undefined,
  isWanted?: (node: DataNode) => boolean,
): Generator<Change> {
  const nodes = (after ?? before)?.schema.dataChildren ?? [];
  const length = Math.max(before?.slots.length ?? 0, after?.slots.length ?? 0);
  for (let slot = 0; slot < length; slot++) {
    const node = nodes[slot] as DataNode;
    const a = before?.slots[slot];
    const b = after?.slots[slot];
    if (a === b || isWanted?.(node) === false) continue;
    const either = b === undefined ? a : b;
    if (a instanceof Entries && b instanceof Entries) {
      yield* diffEntries(path, node, a, b);
    } else if (either instanceof Entries) {
      const [keys, items] = [either.keys(), either.values()];
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index] as Key;
        const item = items[index];
        yield (
          a
            ? diffItems(path, node, key, item, undefined)
            : diffItems(path, node, key, undefined, item, either.rank(key))
        ) as Change;
      }
    } else {
      const change = diffItems(path, node, undefined, a as Item | undefined, b as Item | undefined);
      if (change) yield change;
    }
  }
}

/** The difference between two roots; it has no children if they are equal. What they share is skipped unseen. */
export function diff(before: Branch, after: Branch): Change<InstancePath> {
  if (after.schema.kind !== 'root') throw new TypeError('only whole trees can be compared');
  const path = InstancePath.root(after.schema);
  return { path, before, after, children: [...diffBranches(path, before, after)] };
}

/**
 * The changes one level down, of the nodes that are wanted. Inside what was created or deleted that is everything, and
 * each is made only when it is asked for.
 */
export function changesIn(
  { path, before, after, children }: Change<InstancePath>,
  isWanted?: (node: DataNode) => boolean,
): Iterable<Change> {
  if (before instanceof Branch && after === undefined) return diffBranches(path, before, undefined, isWanted);
  if (after instanceof Branch && before === undefined) return diffBranches(path, undefined, after, isWanted);
  return isWanted ? children.filter((child) => isWanted(child.path.node)) : children;
}

/** The change that takes one back. */
export function reversed<Path extends InstancePath>(change: Change<Path>, rank?: number): Change<Path> {
  const oldRankOf = ({ path: { node, key }, after, rank: newRank }: Change): number | undefined =>
    key !== undefined && (after === undefined || newRank !== undefined)
      ? (change.before as Branch).entries(node)?.rank(key)
      : undefined;
  const children = change.children.map((child) => reversed(child, oldRankOf(child)));
  return { path: change.path, before: change.after, after: change.before, rank, children };
}
