import { Branch, Entries, isRepeated, keyValues, type Item, type Slot } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import type { Writers } from '../write/writers.ts';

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

/** What readers have returned, with the configuration that is in use although no dataplane holds it (RFC 8342 5.3). */
export function withStoredOnly(read: Branch, config: Branch, writers: Writers): Branch {
  let whole = read;
  config.forEach((node, configured) => {
    const slot = read.slots[node.slot];
    if (writers.isStoredOnly(node)) whole = whole.with(node, slot ?? configured);
    else if (slot instanceof Branch) whole = whole.with(node, withStoredOnly(slot, configured as Branch, writers));
    else if (slot instanceof Entries && node.kind === 'list') {
      const entries = slot.map((item, key) => {
        const twin = config.item(node, key) as Branch | undefined;
        return [key, twin ? withStoredOnly(item as Branch, twin, writers) : item] as const;
      });
      whole = whole.with(node, Entries.of(new Map(entries), node.orderedByUser));
    }
  });
  return whole;
}
