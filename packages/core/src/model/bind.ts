import { AnyContent, anyAsJson, Branch, isRepeated, type Cursor, type InstancePath } from '@yangcomb/data';
import type { DataNode, Value } from '@yangcomb/yang';
import type { Mapping } from './mapping.ts';

const bindValue = (value: Value | undefined): unknown => (value === null ? true : value);

/** An instance as a plain value of its generated type, with the defaults that are in use. */
export function bind(cursor: Cursor, { members }: Mapping<unknown>): unknown {
  const { item } = cursor;
  if (item instanceof AnyContent) return anyAsJson(item, cursor.schema as DataNode, cursor.view.schema);
  if (!(item instanceof Branch)) return bindValue(item);

  const object: Record<string, unknown> = {};
  for (const [property, member] of members) {
    if (!member.node.config && !cursor.view.showsState) continue;
    if (isRepeated(member.node)) {
      const entries = (): unknown[] => cursor.children(member.node).map((entry) => bind(entry, member));
      // A long list usually has a writer of its own, and the parent's writer never looks at it.
      if (item.entries(member.node)) defineLazily(object, property, entries);
      else object[property] = entries();
    } else {
      const child = cursor.child(member.node);
      if (child) object[property] = bind(child, member);
    }
  }
  return object;
}

function defineLazily(object: object, property: string, compute: () => unknown): void {
  let value: unknown;
  Object.defineProperty(object, property, { enumerable: true, get: () => (value ??= compute()) });
}

/** The key of the entry at `path`, as its generated type has it. */
export function bindKey({ keys }: InstancePath, { node, members }: Mapping): unknown {
  if (node.kind !== 'list') return bindValue(keys[0]);
  const key: Record<string, unknown> = {};
  for (const [property, { node: leaf }] of members)
    if (leaf.slot < keys.length) key[property] = bindValue(keys[leaf.slot]);
  return key;
}
