import { AnyContent, Branch, keyValues, type InstancePath, type Item } from '@yangcomb/data';
import { keyLeaves, moduleNames, type DataNode, type Schema, type Value } from '@yangcomb/yang';
import { pathFrom } from '../connection/errors.ts';
import { quoted, storedMark } from '../syntax/lexer.ts';
import type { Model } from '../syntax/model.ts';
import { nameOf } from '../syntax/names.ts';
import { isFlag, valueWord, type Leaf } from '../syntax/values.ts';

export const keyWords = (node: DataNode, keys: readonly Value[], schema: Schema): string[] =>
  keyLeaves(node).flatMap((leaf, index) => (keys[index] === undefined ? [] : valueWord(leaf, keys[index], schema)));

const stepText = (node: DataNode, keys: readonly Value[], schema: Schema): string =>
  [nameOf(node), ...keyWords(node, keys, schema)].join(' ');

/** A path as it is typed. */
export const pathText = ({ steps, schema }: InstancePath): string =>
  steps.map(({ node, keys }) => stepText(node, keys, schema)).join(' ');

/** An instance-identifier of RFC 7951 as it is typed, if it names something in this schema. */
export function identifierText(identifier: string, schema: Schema): string {
  const path = pathFrom(identifier, moduleNames(schema));
  return path ? pathText(path) : identifier;
}

/** An instance as `set` takes it: its name, and its keys or its value. */
export function itemText(node: DataNode, item: Item, { schema, translators }: Model): string {
  if (item instanceof Branch) return stepText(node, keyValues(node, item), schema);
  if (item instanceof AnyContent) return `${nameOf(node)} ${quoted(item.text)}`;
  if (isFlag(node as Leaf)) return nameOf(node);
  return `${nameOf(node)} ${translators.has(node) ? `${storedMark} ` : ''}${valueWord(node as Leaf, item, schema)}`;
}

/** The instances directly in a branch, but for its keys. */
export function membersOf(branch: Branch): [DataNode, Item][] {
  const members: [DataNode, Item][] = [];
  branch.forEach((node) => {
    if (node.kind === 'leaf' && node.isKey) return;
    for (const item of branch.entries(node)?.values() ?? [branch.item(node) as Item]) members.push([node, item]);
  });
  return members;
}
