import { descendants, type LeafListNode, type LeafNode, type Module } from '../schema.ts';
import { faultAt } from '../syntax/faults.ts';
import { all, argument, describe, required, splitName, YangError, type Statement } from '../syntax/statement.ts';
import { parseValue } from '../types/parse.ts';
import { Rejection, type Type, type Value } from '../types/type.ts';
import type { Context } from './context.ts';
import { resolveLeafref } from './leafref.ts';
import type { Mutable } from './mutable.ts';
import { resolver } from './resolver.ts';
import type { TypeDefinition, Types } from './types.ts';

type Leaf = Mutable<LeafNode> | Mutable<LeafListNode>;

/** For a leaf whose type has a fault. It accepts any default. */
const standIn: Type = {
  kind: 'string',
  name: 'string',
  typedefs: [],
  length: undefined,
  patterns: [],
  canonicalize: undefined,
};

/** A default that is inherited is not to blame if `heir`, the `type` that inherits it, has restrictions that exclude it. */
export function parseDefault(
  statement: Statement,
  type: Type,
  home: Module,
  { schema, scopes }: Context,
  heir?: Statement,
): Value {
  const culprit = heir?.children[0] ? heir : statement;
  const moduleOf = (prefix: string | undefined): Module | undefined => scopes.moduleOf(prefix, statement);
  const value = parseValue(type, argument(statement), { syntax: 'yang', schema, moduleOf }, home);
  // It may name an identity that an earlier fault has removed.
  const identity = type.kind === 'identityref' ? splitName(argument(statement))[1] : undefined;
  if (value instanceof Rejection)
    throw faultAt(culprit, `the default does not fit its type: ${value.message}`, identity);
  if (value === null) throw new YangError('the type "empty" cannot have a default', culprit);
  return value;
}

function setDefaults(leaf: Leaf, types: Types, context: Context): void {
  const own = all(leaf.statement, 'default');
  const isRequired = leaf.kind === 'leaf' ? leaf.mandatory : leaf.minElements > 0;
  if (own[0] && isRequired) {
    throw new YangError(`${describe(leaf.statement)} is mandatory, so it cannot have a default`, own[0]);
  }

  const type = required(leaf.statement, 'type');
  const inherits = !own[0] && !isRequired && (leaf.kind === 'leaf' ? !leaf.isKey : leaf.module.yangVersion === '1.1');
  const inherited = inherits ? types.inherited(type, 'default') : undefined;
  const values = inherited
    ? [parseDefault(inherited, leaf.type, leaf.module, context, type)]
    : context.faults.map(own, (statement) => parseDefault(statement, leaf.type, leaf.module, context));
  if (leaf.kind === 'leaf') {
    leaf.default = leaf.isKey ? undefined : values[0];
  } else if (leaf.config && new Set(values).size < values.length) {
    throw new YangError(`${describe(leaf.statement)} has the same default twice`, leaf.statement);
  } else {
    leaf.defaults = values;
  }
}

/** Gives every leaf and leaf-list its type, its units and its defaults. */
export function completeLeaves(types: Types, context: Context): void {
  function bind(definition: TypeDefinition, leaf: Leaf): Type {
    if (definition.kind === 'union') {
      return { ...definition, members: definition.members.map((each) => bind(each, leaf)) };
    }
    if (definition.kind !== 'leafref') return definition;
    const type = { ...definition, ...resolveLeafref(definition.path, leaf, context) };
    if (leaf.config && type.requireInstance && !type.target.config) {
      throw new YangError(`${describe(leaf.statement)} is configuration, and cannot refer to state`, definition.path);
    }
    typeOf(type.target);
    return type;
  }
  const typeOf: (leaf: Leaf) => Type = resolver(
    (leaf) => leaf.statement,
    (leaf) => bind(types.define(required(leaf.statement, 'type')), leaf),
  );

  const leaves: Leaf[] = [...descendants(context.schema)].filter((node) => 'type' in node);
  for (const leaf of leaves) {
    leaf.type = standIn;
    context.faults.attempt(() => {
      leaf.type = typeOf(leaf);
      leaf.units ??= types.inherited(required(leaf.statement, 'type'), 'units')?.argument;
    });
  }
  // A default may be read with the types of other leaves, so all of those come first.
  context.faults.map(leaves, (leaf) => setDefaults(leaf, types, context));
}
