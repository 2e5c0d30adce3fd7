import { Branch, declaration, encodeJson, encodeXml, Entries, type Item, type Slot } from '@yangcomb/data';
import { baseNamespace } from '@yangcomb/netconf/wire';
import type { DataNode } from '@yangcomb/yang';
import { isHolder } from '../draft/steps.ts';
import type { Model } from '../syntax/model.ts';
import { unsafeCharacters } from '../terminal/output.ts';
import { itemText, membersOf } from './spelling.ts';

export type Format = 'tree' | 'set' | 'json' | 'xml';

export function* treeLines(node: DataNode, item: Item, model: Model, indent = ''): Generator<string> {
  yield indent + itemText(node, item, model);
  for (const member of item instanceof Branch ? membersOf(item) : []) yield* treeLines(...member, model, `${indent}  `);
}

/** A line for each value, and for each entry or container that exists without any. */
export function* setLines(node: DataNode, item: Item, model: Model, start = 'set'): Generator<string> {
  const line = `${start} ${itemText(node, item, model)}`;
  const members = item instanceof Branch ? membersOf(item) : [];
  if (members.length === 0 && !isHolder(node)) yield line;
  for (const member of members) yield* setLines(...member, model, line);
}

function* xmlLines(branch: Branch, model: Model, indent: string, outer: string): Generator<string> {
  for (const node of branch.schema.dataChildren) {
    const own = declaration('', node.module.namespace);
    const xmlns = own === outer ? '' : own;
    const slot: Slot | undefined = branch.slots[node.slot];
    for (const item of slot instanceof Entries ? slot.values() : slot === undefined ? [] : [slot]) {
      if (item instanceof Branch) {
        yield `${indent}<${node.name}${xmlns}>`;
        yield* xmlLines(item, model, `${indent}  `, own);
        yield `${indent}</${node.name}>`;
      } else {
        const xml = encodeXml(new Branch(branch.schema).with(node, item), model.schema).replace(own, () => xmlns);
        yield indent + xml.replace(unsafeCharacters, (character) => `&#${character.charCodeAt(0)};`);
      }
    }
  }
}

/** The content of a branch. Whatever the data holds, the lines mean the same after the output has made them safe. */
export function linesOf(branch: Branch, format: Format, model: Model): string[] {
  switch (format) {
    case 'tree':
      return membersOf(branch).flatMap((member) => [...treeLines(...member, model)]);
    case 'set':
      return membersOf(branch).flatMap((member) => [...setLines(...member, model)]);
    case 'json':
      return JSON.stringify(JSON.parse(encodeJson(branch, model.schema)), null, 2).split('\n');
    case 'xml':
      return [`<data xmlns="${baseNamespace}">`, ...xmlLines(branch, model, '  ', ''), '</data>'];
  }
}
