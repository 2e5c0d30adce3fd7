import { Branch, Entries, isRepeated, keyValues, type Item, type Slot } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';

/**
 * The `config false` part of what readers have returned, with the keys that lead to it. State inside an entry that is
 * not configured is left out: a client could not edit that entry, nor send back what it has read.
 */
export function stateOf(read: Branch, config: Branch | undefined): Branch | undefined {
  let state = new Branch(read.schema, read.schema.kind === 'list' ? keyValues(read.schema, read) : []);
  const keysOnly = state;
  read.forEach((node, slot) => {
    state =
      node.kind === 'leaf' && node.isKey ? state : state.with(node, node.config ? within(node, slot, config) : slot);
  });
  return state === keysOnly ? undefined : state;
}

function within(node: DataNode, slot: Slot, config: Branch | undefined): Slot | undefined {
  if (slot instanceof Branch) {
    const configured = config?.item(node) as Branch | undefined;
    return configured || (node.kind === 'container' && !node.presence) ? stateOf(slot, configured) : undefined;
  }
  if (!(slot instanceof Entries) || node.kind !== 'list') return undefined;
  const entries = slot.map((item, key) => {
    const configured = config?.item(node, key) as Branch | undefined;
    const state: Item | undefined = configured && stateOf(item as Branch, configured);
    return state ? [[key, state] as const] : [];
  });
  return Entries.of(new Map(entries.flat()), isRepeated(node) && node.orderedByUser);
}
