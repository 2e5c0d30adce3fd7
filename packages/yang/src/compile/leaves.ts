import { descendants, type LeafListNode, type LeafNode, type Module } from '../schema.ts';
import { all, argument, describe, required, YangError, type Statement } from '../syntax/statement.ts';
import { parseValue } from '../types/parse.ts';
import { Rejection, type Type, type Value } from '../types/type.ts';
import type { Context } from './context.ts';
import { resolveLeafref } from './leafref.ts';
import type { Mutable } from './mutable.ts';
import { resolver } from './resolver.ts';
import type { TypeDefinition, Types } from './types.ts';

type Leaf = Mutable<LeafNode> | Mutable<LeafListNode>;

export function parseDefault(statement: Statement, type: Type, home: Module, { schema, scopes }: Context): Value {
  const moduleOf = (prefix: string | undefined): Module | undefined => scopes.moduleOf(prefix, statement);
  const value = parseValue(type, argument(statement), { syntax: 'yang', schema, moduleOf }, home);
  if (value instanceof Rejection) throw new YangError(`the default does not fit its type: ${value.message}`, statement);
  if (value === null) throw new YangError('the type "empty" cannot have a default', statement);
  return value;
}

function setDefaults(leaf: Leaf, types: Types, context: Context): void {
  const own = all(leaf.statement, 'default');
  const isRequired = leaf.kind === 'leaf' ? leaf.mandatory : leaf.minElements > 0;
  if (own[0] && isRequired)
    throw new YangError(`${describe(leaf.statement)} is mandatory, so it cannot have a default`, own[0]);

  const inherits = !isRequired && (leaf.kind === 'leaf' || leaf.module.yangVersion === '1.1');
  const inherited = inherits ? types.inherited(required(leaf.statement, 'type'), 'default') : undefined;
  const statements = own.length === 0 && inherited ? [inherited] : own;
  const values = statements.map((statement) => parseDefault(statement, leaf.type, leaf.module, context));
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
    if (definition.kind === 'union')
      return { ...definition, members: definition.members.map((each) => bind(each, leaf)) };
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
    leaf.type = typeOf(leaf);
    leaf.units ??= types.inherited(required(leaf.statement, 'type'), 'units')?.argument;
  }
  // A default may be read with the types of other leaves, so all of those come first.
  for (const leaf of leaves) setDefaults(leaf, types, context);
}
