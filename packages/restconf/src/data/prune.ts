// What these return is only for encoding: unlike a tree, it may lack keys and hold empty containers.
import { Branch, Entries, type Item, type Key, type Slot } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import type { Fields } from './fields.ts';

const inOrder = (entries: readonly (readonly [Key, Item])[]): Entries<Item> => Entries.of(new Map(entries), true);

/** Converts a container or each entry of a list. Those that become undefined are left out. */
function mapBranches(slot: Slot, convert: (branch: Branch) => Branch | undefined): Slot | undefined {
  if (!(slot instanceof Entries)) return slot instanceof Branch ? convert(slot) : slot;
  const entries = slot.map((item, key) => [key, mapBranches(item, convert)] as const);
  const kept = entries.filter((entry): entry is readonly [Key, Item] => entry[1] !== undefined);
  return kept.length > 0 ? inOrder(kept) : undefined;
}

function mapChildren(branch: Branch, convert: (node: DataNode, slot: Slot) => Slot | undefined): Branch {
  const slots: (Slot | undefined)[] = [];
  branch.forEach((node, slot) => (slots[node.slot] = convert(node, slot)));
  return new Branch(branch.schema, slots);
}

const isKey = (node: DataNode): boolean => node.kind === 'leaf' && node.isKey;

export function onlyConfig(slot: Slot): Slot | undefined {
  return mapBranches(slot, (branch) =>
    mapChildren(branch, (node, child) => (node.config ? onlyConfig(child) : undefined)).withoutVoids(),
  );
}

/** The state in some configuration, with the keys that lead to it. */
export function onlyState(slot: Slot): Slot | undefined {
  const state = (node: DataNode, child: Slot): Slot | undefined =>
    !node.config || isKey(node) ? child : 'children' in node ? onlyState(child) : undefined;
  return mapBranches(slot, (branch) => {
    const kept = mapChildren(branch, state);
    const hasState = kept.schema.dataChildren.some((node) => !isKey(node) && kept.slots[node.slot] !== undefined);
    return hasState ? kept : undefined;
  });
}

/** RFC 8040 4.8.2 and 4.8.3: the target has the depth 1, and so has each field and all on the way to it. */
export function select(target: Slot, depth: number, fields: Fields | undefined): Slot {
  /** `isWhole` is true inside a selected node. `levels` counts the branch itself. */
  function within(branch: Branch, levels: number, chosen: Fields | undefined, isWhole: boolean): Branch {
    if (isWhole && levels === Infinity) return branch;
    return mapChildren(branch, (node, slot) => {
      const field = chosen?.children.get(node);
      if (!field && !(isWhole && levels > 1)) return undefined;
      const isSelected = isWhole || field?.isWhole === true;
      return mapBranches(slot, (child) => {
        const kept = within(child, field ? levels : levels - 1, field, isSelected);
        return isSelected || !kept.isEmpty ? kept : undefined;
      });
    });
  }
  if (depth === Infinity && !fields) return target;
  return mapBranches(target, (branch) => within(branch, depth, fields, !fields)) ?? target;
}

export const page = (entries: Entries<Item>, offset: number, limit: number): Entries<Item> =>
  inOrder(
    entries
      .keys()
      .slice(offset, offset + limit)
      .map((key) => [key, entries.get(key) as Item]),
  );
