import { Branch, Entries, isRepeated, type InstancePath, type Item, type Key, type Slot } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';

export interface Extent {
  /** How many levels of each selected node are kept, itself included. */
  readonly depth?: number | undefined;
  /** Keeps only configuration, or only state and what leads to it. */
  readonly config?: boolean | undefined;
}

/** The selected instances, as a tree. Under a list, the key `undefined` stands for each entry. */
class Picks {
  isSelected = false;
  readonly children = new Map<DataNode, Map<Key | undefined, Picks>>();

  at(path: InstancePath): Picks {
    if (!path.isChild()) return this;
    const { children } = this.at(path.parent);
    const siblings = children.get(path.node) ?? new Map<Key | undefined, Picks>();
    const picks = siblings.get(path.key) ?? new Picks();
    children.set(path.node, siblings.set(path.key, picks));
    return picks;
  }
}

/** The part of a tree that is at `paths`, with the ancestors and their keys, in the order that it has in the tree. */
export function excerpt(
  tree: Branch,
  paths: Iterable<InstancePath>,
  { depth = Infinity, config }: Extent = {},
): Branch {
  /** `inherited` is the number of levels that a selected ancestor has left for this item. */
  function copy(item: Item, isConfig: boolean, picks: Picks | undefined, inherited: number): Item | undefined {
    const levels = picks?.isSelected ? depth : inherited;
    const isWanted = levels > 0 && (config === undefined || config === isConfig);
    if (!(item instanceof Branch) || (levels === Infinity && config === undefined)) return isWanted ? item : undefined;
    if (levels <= 0 && !picks) return undefined;

    const keyCount = item.schema.kind === 'list' ? item.schema.keys.length : 0;
    // Not through `with`, which would drop a container that the depth has left empty.
    const slots = item.schema.dataChildren.map((node) => {
      const slot = item.slots[node.slot];
      return slot === undefined ? undefined : copySlot(slot, node, picks?.children.get(node), levels - 1);
    });
    if (!isWanted && slots.every((slot) => slot === undefined)) return undefined;
    return new Branch(item.schema, [...item.slots.slice(0, keyCount), ...slots.slice(keyCount)]);
  }

  function copySlot(
    slot: Slot,
    node: DataNode,
    picks: Map<Key | undefined, Picks> | undefined,
    levels: number,
  ): Slot | undefined {
    const each = picks?.get(undefined);
    if (!(slot instanceof Entries)) return copy(slot, node.config, each, levels);
    const keys =
      levels > 0 || each ? slot.keys() : ([...(picks?.keys() ?? [])] as Key[]).sort((a, b) => slot.compareKeys(a, b));
    const items = new Map<Key, Item>();
    for (const key of keys) {
      const stored = slot.get(key);
      const item = stored === undefined ? undefined : copy(stored, node.config, picks?.get(key) ?? each, levels);
      if (item !== undefined) items.set(key, item);
    }
    return items.size > 0 ? Entries.of(items, isRepeated(node) && node.orderedByUser) : undefined;
  }

  const root = new Picks();
  for (const path of paths) root.at(path).isSelected = true;
  // The root is not a level: without a filter, the top-level nodes are the selected ones.
  const levels = root.isSelected ? depth + 1 : 0;
  root.isSelected = false;
  return (copy(tree, true, root, levels) as Branch | undefined) ?? new Branch(tree.schema);
}
