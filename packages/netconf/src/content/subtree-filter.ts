import { Branch, childElements, InstancePath, isRepeated, keyOf } from '@yangcomb/data';
import type { Item, Key, Message, XmlElement } from '@yangcomb/data';
import {
  filterMeter,
  isDataNode,
  valueText,
  type DataNode,
  type ParentNode,
  type Schema,
  type Value,
} from '@yangcomb/yang';
import type { Filter } from './filter.ts';
import { patternIn, type Pattern } from './subtree-pattern.ts';

type Instance = readonly [key: Key | undefined, item: Item];

/** Each gets a path and a generator, which makes it dearer than a node in XPath. */
const stepsPerInstance = 3;

/** The keys of the one entry that a pattern can match, if it gives them all. */
function keysIn({ matches }: Pattern, node: DataNode): Value[] {
  const keys = node.kind === 'list' ? node.keys : [];
  const values = keys.map((key) => matches.find((match) => match.node === key)?.value);
  return values.includes(undefined) ? [] : (values as Value[]);
}

function instancesIn(branch: Branch, node: DataNode, keys: readonly Value[] = []): Instance[] {
  filterMeter.spend(stepsPerInstance);
  if (isRepeated(node) && keys.length === 0) {
    const entries = branch.entries(node);
    filterMeter.spend(stepsPerInstance * (entries?.size ?? 0));
    return entries?.map((item, key) => [key, item]) ?? [];
  }
  const key = keys.length > 0 ? keyOf(node, keys) : undefined;
  const item = branch.item(node, key);
  return item === undefined ? [] : [[key, item]];
}

/** By text, since XML cannot say which member of a union is meant. */
const matching = (branch: Branch, { node, value }: Pattern['matches'][number]): Instance[] =>
  instancesIn(branch, node).filter(([, item]) => valueText(item as Value) === valueText(value));

const matchesHold = ({ matches }: Pattern, branch: Branch): boolean =>
  matches.every((match) => matching(branch, match).length > 0);

function* selected(pattern: Pattern, item: Item, path: InstancePath): Generator<InstancePath> {
  if (item instanceof Branch && !matchesHold(pattern, item)) return;
  if (!pattern.children) yield path;
  if (!pattern.children || !(item instanceof Branch)) return;

  for (const match of pattern.matches) {
    for (const [key, value] of matching(item, match)) yield path.childFor(match.node, key, value);
  }
  for (const { node, pattern: inner } of pattern.children) {
    if (!isDataNode(node)) continue;
    for (const [key, child] of instancesIn(item, node, keysIn(inner, node))) {
      yield* selected(inner, child, path.childFor(node, key, child));
    }
  }
}

function reachOf({ matches, children }: Pattern, path: InstancePath): InstancePath[] {
  // A reader fills a whole entry, so to ask for its parts one by one would call it again and again.
  const isInEntry = path.steps.some(({ node }) => node.kind === 'list');
  if (!children || matches.length > path.keys.length || (isInEntry && children.length > 1)) return [path];
  const below = children.flatMap(({ node, pattern }) =>
    isDataNode(node) ? reachOf(pattern, path.child(node, keysIn(pattern, node))) : [],
  );
  return below.length === 0 && matches.length > 0 ? [path] : below;
}

/** As in the examples of RFC 5277 5.1, an event must have each node that is named, in one of the forms given for it. */
function passes({ parent, content }: Message, top: Pattern): boolean {
  const layers = [...parent.steps.map(({ node, keys }) => new Branch(node as ParentNode, keys)), content];
  function below(branch: Branch, node: DataNode | ParentNode): Item[] {
    if (branch.schema !== content.schema && layers.includes(branch)) {
      const inner = layers.filter(({ schema }) => schema === node);
      if (inner.length > 0) return inner;
    }
    return isDataNode(node) ? instancesIn(branch, node).map(([, item]) => item) : [];
  }
  function fits(pattern: Pattern, item: Item): boolean {
    if (!(item instanceof Branch)) return !pattern.children;
    const { children } = pattern;
    const found = children?.filter(({ node, pattern: inner }) => below(item, node).some((each) => fits(inner, each)));
    // Around the notification, siblings are alternatives.
    const needed = item === content || !layers.includes(item) ? children : found;
    const isComplete = needed?.every(({ node }) => found?.some((each) => each.node === node)) ?? true;
    return matchesHold(pattern, item) && found?.length !== 0 && isComplete;
  }
  const root = new Branch(parent.schema);
  layers.unshift(root);
  return fits(top, root);
}

export function subtreeFilter(filter: XmlElement, schema: Schema): Filter {
  // RFC 6241 6.4.2: an empty filter selects nothing.
  const given = childElements(filter).length > 0 ? patternIn(filter, schema, schema) : undefined;
  const pattern = given ?? { matches: [], children: [] };
  const root = InstancePath.root(schema);
  return {
    reach: reachOf(pattern, root),
    select: (tree) => selected(pattern, tree, root),
    passes: (notification) => passes(notification, pattern),
  };
}
