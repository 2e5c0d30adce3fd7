import { isValueOf, moduleNames, parseInstanceIdentifier, Rejection } from '@yangcomb/yang';
import type { IdentifierStep, Type } from '@yangcomb/yang';
import { isPositional, keyOf } from '../key.ts';
import { isValue } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import { leafrefTargets } from './leafref.ts';

export const mayRefer = (type: Type): boolean =>
  type.kind === 'union' ? type.members.some(mayRefer) : type.kind === 'leafref' || type.kind === 'instance-identifier';

/** The types that a leaf's value can have: of a union, each member that takes it. */
function readings(leaf: Cursor): Type[] {
  const { schema: node, item, view } = leaf;
  if (!('type' in node) || !isValue(item)) return [];
  if (node.type.kind !== 'union') return [node.type];
  const expand = (type: Type): Type[] =>
    type.kind === 'union'
      ? type.members.filter((each) => isValueOf(each, item, view.schema, node.module)).flatMap(expand)
      : [type];
  return expand(node.type);
}

function stepDown(parent: Cursor | undefined, { node, keys, position }: IdentifierStep): Cursor | undefined {
  if (position !== undefined) return parent?.child(node, position);
  if (isPositional(node)) return parent?.children(node).find(({ item }) => item === keys[0]);
  return parent?.child(node, keys.length > 0 ? keyOf(node, keys) : undefined);
}

function targets(leaf: Cursor, type: Type, firstOnly: boolean): Cursor[] {
  if (type.kind === 'leafref') return leafrefTargets(leaf, type, firstOnly);
  if (type.kind !== 'instance-identifier') return [];
  const steps = parseInstanceIdentifier(leaf.text() ?? '', moduleNames(leaf.view.schema));
  const target = steps instanceof Rejection ? undefined : steps.reduce(stepDown, leaf.view.root);
  return target ? [target] : [];
}

function firstFound(leaf: Cursor, firstOnly: boolean): Cursor[] {
  for (const type of readings(leaf)) {
    const found = targets(leaf, type, firstOnly);
    if (found.length > 0) return found;
  }
  return [];
}

export const allTargets = (leaf: Cursor): Cursor[] => firstFound(leaf, false);

/** One instance that a leaf refers to, if it is a reference and there is any. */
export const targetOf = (leaf: Cursor): Cursor | undefined => firstFound(leaf, true)[0];

/** The type by which a leaf requires an instance that does not exist, unless another reading of its value holds. */
export function danglingType(leaf: Cursor): Type | undefined {
  const types = readings(leaf);
  for (const type of types) {
    if (!('requireInstance' in type && type.requireInstance) || targets(leaf, type, true).length > 0) return undefined;
  }
  return types[0];
}
