import { applyEdits, Branch, InstancePath, isValue, type Item } from '@yangcomb/data';
import { simpleTypesOf, valueText } from '@yangcomb/yang';
import type { DataNode, LeafrefStep, LeafrefType, Route, Schema, SimpleType, Type, Value } from '@yangcomb/yang';
import { describeValue, enumHelp } from './descriptions.ts';
import type { Model } from './model.ts';
import { shortText, type Leaf } from './values.ts';
import type { Choice } from './words.ts';

function wordsOfType(type: SimpleType, leaf: Leaf, schema: Schema): Choice[] {
  if (type.kind === 'boolean') return [{ word: 'true' }, { word: 'false' }];
  if (type.kind === 'enumeration' || type.kind === 'bits') {
    const names = [...type.numbers.keys()].filter((name) => !type.disabled.has(name));
    return names.map((word) => ({ word, help: enumHelp(leaf, type, word) }));
  }
  if (type.kind !== 'identityref') return [];
  // A product's own few identities must not be lost among the hundreds of a registry.
  return schema.modules
    .toSorted((a, b) => a.identities.size - b.identities.size)
    .flatMap(({ implemented, identities }) => (implemented ? [...identities.values()] : []))
    .filter(({ enabled, ancestors }) => enabled && type.bases.every((base) => ancestors.has(base.qualifiedName)))
    .map(({ qualifiedName, module }) => ({ word: shortText(leaf, qualifiedName, schema), help: `of ${module.name}` }));
}

/** The values that the model itself names. */
export const namedValues = (leaf: Leaf, schema: Schema): Choice[] =>
  simpleTypesOf(leaf.type).flatMap((type) => wordsOfType(type, leaf, schema));

export function itemsIn(parent: unknown, node: DataNode): Item[] {
  if (!(parent instanceof Branch) || parent.schema !== node.dataParent) return [];
  const item = parent.item(node);
  return item === undefined ? (parent.entries(node)?.values() ?? []) : [item];
}

const leafrefsIn = (type: Type): LeafrefType[] =>
  type.kind === 'union' ? type.members.flatMap(leafrefsIn) : type.kind === 'leafref' ? [type] : [];

const isClosed = (type: Type): boolean =>
  type.kind === 'leafref' ? type.requireInstance : ['enumeration', 'identityref', 'boolean'].includes(type.kind);

function startOf({ up }: Route<unknown>, parent: InstancePath, schema: Schema): InstancePath {
  if (up === 'root') return InstancePath.root(schema);
  let start = parent;
  for (let level = 1; level < up; level++) start = start.parent ?? start;
  return start;
}

/** The values that a leafref below `parent` could refer to. A predicate on a leaf that is not yet set lets all pass. */
async function targetsOf({ route, target }: LeafrefType, parent: InstancePath, model: Model): Promise<Item[]> {
  const start = startOf(route, parent, model.schema);
  if (start.schema !== model.schema) return [];
  const top = route.down[0] ? start.child(route.down[0].node) : start;
  let tree = await model.peek(target.config ? 'configuration' : 'state', top);
  // The keys on the way count as set, though their entries may be new.
  if (parent.schema === model.schema && parent.isChild() && !parent.isCollection && 'children' in parent.node) {
    tree = applyEdits(tree, [{ operation: 'merge', path: parent, content: new Branch(parent.node) }]);
  }

  function descend(parents: readonly unknown[], { node, predicates }: LeafrefStep): Item[] {
    return predicates.reduce(
      (items, { leaf, equals }) => {
        const from: unknown[] = [startOf(equals, parent, model.schema).find(tree)];
        const wanted = equals.down.reduce((found, each) => found.flatMap((item) => itemsIn(item, each)), from);
        return wanted.length > 0 ? items.filter((item) => wanted.includes(itemsIn(item, leaf)[0])) : items;
      },
      parents.flatMap((item) => itemsIn(item, node)),
    );
  }
  return route.down.reduce<unknown[]>(descend, [start.find(tree)]) as Item[];
}

export function choicesOf(leaf: Leaf, items: readonly Item[], schema: Schema, help?: string): Choice[] {
  const values = new Map(items.filter(isValue).map((value: Value) => [valueText(value), value]));
  return [...values.values()].map((value) => ({ word: shortText(leaf, value, schema), help }));
}

/** All that helps to type a new value for a leaf of `parent`. */
export async function valueChoices(leaf: Leaf, parent: InstancePath, model: Model): Promise<Choice[]> {
  const targets = await Promise.all(leafrefsIn(leaf.type).map((type) => targetsOf(type, parent, model)));
  return [
    { ...describeValue(leaf), isSpelledOut: isClosed(leaf.type) },
    ...namedValues(leaf, model.schema),
    ...choicesOf(leaf, targets.flat(), model.schema),
  ];
}
