import { keyValues, type ChildPath, type InstancePath } from '@yangcomb/data';
import { keyLeaves, Rejection, type DataNode, type Value } from '@yangcomb/yang';
import { describeValue, withoutPattern } from './descriptions.ts';
import type { Model, Source } from './model.ts';
import { childOptions, nameOf, type Rule } from './names.ts';
import { choicesOf, itemsIn, namedValues, valueChoices } from './suggestions.ts';
import { valueFrom, type Leaf } from './values.ts';
import { didYouMean, offered, type Offer, type Words } from './words.ts';

/** How a command uses a path. */
export interface PathUse {
  readonly rule: Rule;
  readonly source: Source;
  /** Its entries need not exist, and every list in it needs its keys. */
  readonly mayCreate?: boolean;
}

export const placeIn = ({ node }: InstancePath): string =>
  node.kind === 'root' ? 'a top-level node' : `a node of ${nameOf(node)}`;

/** Leaves that a model marks as secret: by the extension of RFC 8341, or by the type of RFC 7317. */
const isSensitive = ({ extensions, type }: Leaf): boolean =>
  extensions.some(({ name }) => name === 'default-deny-all') || type.typedefs.includes('iana-crypt-hash:crypt-hash');

export function takeValue(words: Words, leaf: Leaf, { schema }: Model, offer: Offer): Value {
  const word = words.take(`a value for ${nameOf(leaf)}`, offer);
  const value = valueFrom(leaf, word.text, schema);
  words.hasSecret ||= isSensitive(leaf);
  if (!(value instanceof Rejection)) return value;
  throw words.mistake(withoutPattern(value.message) + (didYouMean(word.text, namedValues(leaf, schema)) ?? ''), word);
}

/** Offers the next key of the entries that have the `given` ones. */
function keyOffer(list: ChildPath, leaf: Leaf, given: readonly Value[], use: PathUse, model: Model): Offer {
  return async () => {
    const isData = list.schema === model.schema;
    const holder = isData ? list.parent.find(await model.peek(use.source, list)) : undefined;
    const keys = itemsIn(holder, list.node)
      .map((item) => keyValues(list.node, item))
      .filter((each) => given.every((value, index) => each[index] === value))
      .flatMap((each) => each.slice(given.length, given.length + 1));
    const others = use.mayCreate ? await valueChoices(leaf, list, model) : [describeValue(leaf)];
    return [...others, ...choicesOf(leaf, keys, model.schema)];
  };
}

/** The keys that follow the name of a list or a leaf-list, if any do. For another node, it reads nothing. */
export function takeKeys(words: Words, parent: InstancePath, node: DataNode, use: PathUse, model: Model): ChildPath {
  const keys: Value[] = [];
  for (const leaf of keyLeaves(node)) {
    const offer = keyOffer(parent.child(node), leaf, [...keys], use, model);
    if (keys.length === 0 && !use.mayCreate && !words.has(offer)) break;
    keys.push(takeValue(words, leaf, model, offer));
  }
  return parent.child(node, keys);
}

export function takeStep(words: Words, parent: InstancePath, use: PathUse, model: Model): ChildPath {
  const options = 'children' in parent.node ? childOptions(parent.node, use.rule) : [];
  return takeKeys(words, parent, words.choose(placeIn(parent), options).node, use, model);
}

/** Reads names and keys for as long as the line has any. */
export function takePath(words: Words, from: InstancePath, use: PathUse, model: Model): InstancePath {
  const { node } = from;
  const goesOn = 'children' in node && !from.isCollection && words.has(() => offered(childOptions(node, use.rule)));
  return goesOn ? takePath(words, takeStep(words, from, use, model), use, model) : from;
}
