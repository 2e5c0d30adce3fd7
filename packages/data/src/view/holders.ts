import { valueText, type DataNode, type LeafListNode, type LeafNode, type ParentNode } from '@yangcomb/yang';
import { Entries } from '../entries.ts';
import type { Indexer } from '../text-index.ts';
import { Branch, isValue, type Item, type Slot } from '../tree.ts';
import type { Cursor } from './cursor.ts';

type Target = LeafNode | LeafListNode;

const childTowards = (node: DataNode, ancestor: ParentNode): DataNode =>
  node.dataParent === ancestor ? node : childTowards(node.dataParent as DataNode, ancestor);

/** Indexes the entries of any list above `target` by the values that are set there. */
class ValuesOf implements Indexer<Item> {
  constructor(private readonly target: Target) {}

  compare(before: Slot | undefined, after: Slot | undefined, count: (text: string, change: 1 | -1) => void): void {
    if (before === after) return;
    const either = after ?? before;
    if (either instanceof Entries) {
      const [a, b] = [before, after] as (Entries<Item> | undefined)[];
      for (const key of a && b ? a.keysDifferingFrom(b) : either.keys()) this.compare(a?.get(key), b?.get(key), count);
    } else if (either instanceof Branch) {
      const [a, b] = [before, after] as (Branch | undefined)[];
      const { slot } = childTowards(this.target, either.schema);
      this.compare(a?.slots[slot], b?.slots[slot], count);
    } else {
      if (isValue(before)) count(valueText(before), -1);
      if (isValue(after)) count(valueText(after), 1);
    }
  }
}

const indexers = new WeakMap<Target, ValuesOf>();

/** The entries of `list` in which `target` may have the value `text`, found without a scan unless that is its default. */
export function* holdersOf(
  parent: Cursor,
  list: DataNode,
  target: Target,
  text: string,
): Generator<Cursor | undefined> {
  const indexer = indexers.get(target) ?? new ValuesOf(target);
  indexers.set(target, indexer);
  const entries = parent.item instanceof Branch ? parent.item.entries(list) : undefined;
  for (const key of entries?.keysHolding(text, indexer) ?? []) yield parent.child(list, key);

  const defaults = target.kind === 'leaf' ? [target.default] : target.defaults;
  if (defaults.some((value) => value !== undefined && valueText(value) === text)) yield* parent.children(list);
}
