import type { DataNode } from '@yangcomb/yang';
import { Entries } from './entries.ts';
import type { Key } from './key.ts';
import { InstancePath, type ChildPath } from './path.ts';
import { AnyContent, Branch, type Item, type Slot } from './tree.ts';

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

function diffSlots(
  parent: InstancePath,
  node: DataNode,
  a: Slot | undefined,
  b: Slot | undefined,
  found: Change[],
): void {
  function compare(key: Key | undefined, before: Item | undefined, after: Item | undefined, rank?: number): void {
    const item = after === undefined ? before : after;
    if (item === undefined || (rank === undefined && areEqual(before, after))) return;
    const path = parent.childFor(node, key, item);
    const bothBranches = before instanceof Branch && after instanceof Branch;
    const children = bothBranches ? diffBranches(path, before, after) : none;
    if (!bothBranches || children.length > 0 || rank !== undefined) found.push({ path, before, after, rank, children });
  }

  if (a instanceof Entries && b instanceof Entries) {
    for (const key of a.keysDifferingFrom(b)) {
      compare(key, a.get(key), b.get(key), a.rank(key) === b.rank(key) ? undefined : b.rank(key));
    }
  } else if (a instanceof Entries) {
    a.map((item, key) => compare(key, item, undefined));
  } else if (b instanceof Entries) {
    b.map((item, key) => compare(key, undefined, item, b.rank(key)));
  } else {
    compare(undefined, a, b);
  }
}

function diffBranches(path: InstancePath, before: Branch | undefined, after: Branch | undefined): Change[] {
  const found: Change[] = [];
  for (const node of (after ?? before)?.schema.dataChildren ?? []) {
    const [a, b] = [before?.slots[node.slot], after?.slots[node.slot]];
    if (a !== b) diffSlots(path, node, a, b, found);
  }
  return found;
}

/** The difference between two roots; it has no children if they are equal. What they share is skipped unseen. */
export function diff(before: Branch, after: Branch): Change<InstancePath> {
  if (after.schema.kind !== 'root') throw new TypeError('only whole trees can be compared');
  const path = InstancePath.root(after.schema);
  return { path, before, after, children: diffBranches(path, before, after) };
}

/** The changes one level down. Inside what was created or deleted, that is everything. */
export function changesIn({ path, before, after, children }: Change<InstancePath>): readonly Change[] {
  if (before instanceof Branch && after === undefined) return diffBranches(path, before, undefined);
  if (after instanceof Branch && before === undefined) return diffBranches(path, undefined, after);
  return children;
}
