import {
  AnyContent,
  Branch,
  Entries,
  isPositional,
  isRepeated,
  keyOf,
  keyValues,
  parseJson,
  RpcError,
} from '@yangcomb/data';
import type { InstancePath, Item, Key, Slot } from '@yangcomb/data';
import { jsonKindOf, moduleNames, parseValue, Rejection } from '@yangcomb/yang';
import type { DataNode, LeafListNode, LeafNode, ParentNode, Value } from '@yangcomb/yang';
import type { Mapping } from './mapping.ts';

type Members = Readonly<Record<string, unknown>>;

const misfit = (parent: InstancePath, node: DataNode, reason: string): RpcError =>
  new RpcError('operation-failed', `a plugin gave a value that does not fit the model: ${reason}`, {
    path: parent.child(node),
  });

function toValue(given: unknown, leaf: LeafNode | LeafListNode, parent: InstancePath): Value {
  if (typeof given === 'object' || given === undefined) throw misfit(parent, leaf, 'expected a single value');
  const scalar = given as Exclude<Value, null>;
  const parse = (text: string, value?: Value): Value | Rejection =>
    parseValue(
      leaf.type,
      text,
      moduleNames(parent.schema),
      leaf.module,
      value === undefined ? undefined : jsonKindOf(value),
    );

  // The JavaScript type selects among a union's members, and `true` also stands for an empty leaf.
  let value = parse(String(scalar), scalar);
  if (value instanceof Rejection) value = scalar === true ? parse('', null) : parse(String(scalar));
  if (value instanceof Rejection) throw misfit(parent, leaf, value.message);
  return value;
}

/** The parts of a key, or an entry's key leaves, in schema order and as the plugin gave them. */
export function keyParts(given: unknown, { node, members }: Mapping): unknown[] {
  if (node.kind !== 'list') return node.kind === 'leaf-list' ? [given] : [];
  return node.keys.map((key) => (given as Members)[members.find(([, member]) => member.node === key)?.[0] ?? '']);
}

/** The same, checked and canonical. */
export function keysFrom(parts: readonly unknown[], node: DataNode, parent: InstancePath): Value[] {
  if (node.kind === 'leaf-list') return [toValue(parts[0], node, parent)];
  if (node.kind !== 'list') return [];
  return node.keys.map((key, index) => {
    const value = parts[index];
    if (value === undefined) throw misfit(parent, node, `the key "${key.name}" is missing`);
    return toValue(value, key, parent.child(node));
  });
}

function toAnyContent(given: unknown, node: DataNode, parent: InstancePath): AnyContent {
  try {
    return new AnyContent('json', JSON.stringify(parseJson(String(given))));
  } catch {
    throw misfit(parent, node, 'expected a text in JSON');
  }
}

function toItem(given: unknown, mapping: Mapping, parent: InstancePath): Item {
  const { node, members } = mapping;
  if ('type' in node) return toValue(given, node, parent);
  if (node.kind !== 'container' && node.kind !== 'list') return toAnyContent(given, node, parent);
  if (typeof given !== 'object' || given === null) throw misfit(parent, node, 'expected an object');

  return unbindMembers(given, { node, members }, parent.child(node, keysFrom(keyParts(given, mapping), node, parent)));
}

/** The branch at `path`, from a plugin's object. */
export function unbindMembers(given: object, { node, members }: Mapping<ParentNode>, path: InstancePath): Branch {
  let branch = new Branch(node, path.keys);
  for (const [property, member] of members) {
    if (member.node.slot < path.keys.length) continue;
    branch = branch.with(member.node, unbind((given as Members)[property], member, path));
  }
  return branch;
}

/** What a plugin returned for a child of `parent`, checked and canonical. For a list, it returns an array. */
export function unbind(given: unknown, mapping: Mapping, parent: InstancePath): Slot | undefined {
  const { node } = mapping;
  if (given === undefined) return undefined;
  if (!isRepeated(node)) return toItem(given, mapping, parent);
  if (!Array.isArray(given)) throw misfit(parent, node, 'expected an array');

  const items = new Map<Key, Item>();
  for (const entry of given) {
    const item = toItem(entry, mapping, parent);
    const key = isPositional(node) ? items.size + 1 : keyOf(node, keyValues(node, item));
    if (items.has(key)) throw misfit(parent, node, `${parent.childFor(node, key, item).toString()} is there twice`);
    items.set(key, item);
  }
  return Entries.of(items, node.orderedByUser);
}
