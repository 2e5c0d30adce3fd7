import type { DataNode } from '@yangcomb/yang';
import { changesIn, type Change } from './diff.ts';
import type { Entries } from './entries.ts';
import type { Key } from './key.ts';
import type { Placement } from './order.ts';
import type { InstancePath } from './path.ts';
import { Branch, type Item } from './tree.ts';

/** Makes a change again on a branch that has changed in other ways since. Where the two disagree, `change` wins. */
export function rebase(change: Change<InstancePath>, onto: Branch): Branch {
  const reordered = new Set<DataNode>();
  let branch = onto;
  for (const child of changesIn(change)) {
    const { node, key } = child.path;
    if (child.rank !== undefined) reordered.add(node);
    const hasOnlyMoved = child.rank !== undefined && child.before !== undefined && child.children.length === 0;
    if (!hasOnlyMoved) branch = branch.withItem(node, key, rebaseItem(child, branch.item(node, key)));
  }
  for (const node of reordered) {
    const [entries, before, after] = [branch, change.before, change.after].map((each) =>
      (each as Branch | undefined)?.entries(node),
    );
    if (entries && after) branch = branch.with(node, arranged(entries, after.keys(), before));
  }
  return branch;
}

function rebaseItem(change: Change, current: Item | undefined): Item | undefined {
  const { node } = change.path;
  // A container without presence comes and goes with its content, some of which may be another's.
  if (node.kind === 'container' && !node.presence) return rebase(change, (current ?? new Branch(node)) as Branch);
  return current instanceof Branch && change.after !== undefined ? rebase(change, current) : change.after;
}

/** Puts each entry that is new or has moved where `order` has it: first, last, or before the next that is still there. */
function arranged(entries: Entries<Item>, order: readonly Key[], before: Entries<Item> | undefined): Entries<Item> {
  const settled = unmoved(order, before);
  let result = entries;
  let placement: Placement = { where: 'last' };
  for (const key of order.toReversed()) {
    if (entries.get(key) === undefined) continue;
    if (!settled.has(key))
      result = result.moved(key, key === order[0] && settled.size > 0 ? { where: 'first' } : placement);
    placement = { where: 'before', point: key };
  }
  return result;
}

interface Run {
  readonly key: Key;
  readonly rank: number;
  readonly previous: Run | undefined;
}

/** The most keys that are still in their old order. Ranks cannot tell, since replacing a list gives it new ones. */
function unmoved(order: readonly Key[], before: Entries<Item> | undefined): Set<Key> {
  // By length, the rising run that ends in the lowest rank.
  const runs: Run[] = [];
  for (const key of order) {
    const rank = before?.rank(key);
    if (rank === undefined) continue;
    let [low, high] = [0, runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((runs[middle] as Run).rank < rank) low = middle + 1;
      else high = middle;
    }
    runs[low] = { key, rank, previous: runs[low - 1] };
  }
  const keys = new Set<Key>();
  for (let run = runs.at(-1); run; run = run.previous) keys.add(run.key);
  return keys;
}
