import { Branch, Entries, isRepeated, keyValues, type ChildPath, type Item, type Slot } from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import type { Reader } from '../plugin/customizers.ts';
import type { Registry } from '../registry.ts';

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

/**
 * The configuration that no reader answers for. It is in use as it is, so it is part of the operational datastore.
 * What lies beside `steps` is not looked at.
 */
export function unreadIn(config: Branch, readers: Registry<Reader>, [step, ...rest]: readonly ChildPath[]): Branch {
  let unread = config;
  config.forEach((node, slot) => {
    if (readers.at(node)) unread = unread.with(node, undefined);
    else if (!readers.hasBelow(node) || (step && step.node !== node)) return;
    else if (slot instanceof Branch) unread = unread.with(node, unreadIn(slot, readers, rest));
    else if (slot instanceof Entries) {
      const keys = step?.key === undefined ? slot.keys() : slot.get(step.key) ? [step.key] : [];
      const entries = keys.map((key) => [key, unreadIn(slot.get(key) as Branch, readers, rest)] as const);
      unread = unread.with(node, Entries.of(new Map(entries), isRepeated(node) && node.orderedByUser));
    }
  });
  return unread;
}
