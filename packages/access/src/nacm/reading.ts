import {
  Branch,
  Entries,
  isPositional,
  isRepeated,
  keyValues,
  type InstancePath,
  type Item,
  type Key,
  type Slot,
} from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import type { Scope } from './scope.ts';

/** What may not be read is left out with all below it (RFC 8341 3.2.4). */
function visibleItem(item: Item, scope: Scope): Item | undefined {
  if (scope.permitsAll('read')) return item;
  if (!scope.isReadable) return undefined;
  if (!(item instanceof Branch)) return item;
  let kept = item;
  item.forEach((node, slot) => (kept = kept.with(node, visibleSlot(slot, node, scope))));
  return kept;
}

function visibleSlot(slot: Slot, node: DataNode, parent: Scope): Slot | undefined {
  if (!(slot instanceof Entries)) return visibleItem(slot, parent.enter(node));
  const kept = new Map<Key, Item>();
  slot.map((item, key) => {
    const visible = visibleItem(item, parent.enter(node, keyValues(node, item)));
    // State that is told apart by position is numbered anew, or a gap would show where something is hidden.
    if (visible !== undefined) kept.set(isPositional(node) ? kept.size + 1 : key, visible);
  });
  return kept.size > 0 ? Entries.of(kept, isRepeated(node) && node.orderedByUser) : undefined;
}

export function mayRead(path: InstancePath, root: Scope): boolean {
  let scope = root;
  return path.steps.every((step) => step.isCollection || (scope = scope.enter(step.node, step.keys)).isReadable);
}

export function visible(content: Slot, path: InstancePath, root: Scope): Slot | undefined {
  if (!mayRead(path, root)) return undefined;
  if (content instanceof Entries && path.isChild()) return visibleSlot(content, path.node, root.at(path.parent));
  return visibleItem(content as Item, root.at(path));
}
