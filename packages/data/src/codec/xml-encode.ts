import { formatInstanceIdentifier, moduleNames, parseInstanceIdentifier, Rejection } from '@yangcomb/yang';
import { formatNodeIdentifier, isNodeIdentifier, parseNodeIdentifier, type IdentifierStyle } from '@yangcomb/yang';
import { simpleTypesOf, splitName, typeOfValue, valueText } from '@yangcomb/yang';
import type { DataNode, IdentifierStep, LeafListNode, LeafNode, Module, Schema, Type, Value } from '@yangcomb/yang';
import { Entries } from '../entries.ts';
import type { InstancePath } from '../path.ts';
import { AnyContent, Branch, type Item } from '../tree.ts';
import { anyAsXml } from './any.ts';
import { isLarge } from './chunks.ts';
import { declaration, escapeText } from './xml-write.ts';

/** Writes the text of one element, and collects the prefixes that it must declare. A module's name is its prefix. */
class PrefixedText {
  private readonly modules = new Set<Module>();
  private readonly style: IdentifierStyle = {
    name: ({ module, name }) => this.name(module, name),
    value: (leaf, value) => this.value(leaf, value),
  };

  constructor(private readonly schema: Schema) {}

  get declarations(): string {
    return [...this.modules].map((module) => declaration(prefixOf(module), module.namespace)).join('');
  }

  value(leaf: LeafNode | LeafListNode, value: Value): string {
    const text = valueText(value);
    const nodes = isNodeIdentifier(leaf.type) ? parseNodeIdentifier(text, moduleNames(this.schema)) : undefined;
    if (Array.isArray(nodes)) return formatNodeIdentifier(nodes, this.style);
    const kind =
      text.includes(':') && mayHavePrefixes(leaf.type)
        ? typeOfValue(leaf.type, value, this.schema, leaf.module)?.kind
        : undefined;
    if (kind === 'identityref') {
      const [moduleName = '', name] = splitName(text);
      const module = this.schema.module(moduleName);
      return module ? this.name(module, name) : text;
    }
    const steps = kind === 'instance-identifier' ? parseInstanceIdentifier(text, moduleNames(this.schema)) : undefined;
    return steps === undefined || steps instanceof Rejection ? text : this.identifier(steps);
  }

  identifier(steps: readonly IdentifierStep[]): string {
    return formatInstanceIdentifier(steps, this.style);
  }

  private name(module: Module, name: string): string {
    this.modules.add(module);
    return `${prefixOf(module)}:${name}`;
  }
}

/** Spares a union of addresses the search for the member that a value is of. */
const mayHavePrefixes = (type: Type): boolean =>
  simpleTypesOf(type).some(({ kind }) => kind === 'identityref' || kind === 'instance-identifier');

/** XML reserves the prefixes that start with "xml". */
const prefixOf = ({ name }: Module): string => (/^xml/i.test(name) ? `_${name}` : name);

const element = (name: string, attributes: string, content: string): string =>
  content === '' ? `<${name}${attributes}/>` : `<${name}${attributes}>${content}</${name}>`;

/** An element that holds a path as an instance-identifier, such as `error-path`. */
export function encodeXmlPath(name: string, path: InstancePath): string {
  const writer = new PrefixedText(path.schema);
  const text = writer.identifier(path.toIdentifier());
  return element(name, writer.declarations, escapeText(text));
}

const xmlnsOf = ({ module }: DataNode, outer: Module | undefined): string =>
  module === outer ? '' : declaration('', module.namespace);

function encodeChildren(parent: Branch, schema: Schema, outer: Module | undefined): string {
  let xml = '';
  parent.forEach((node, slot) => {
    const xmlns = xmlnsOf(node, outer);
    if (slot instanceof Entries) for (const item of slot.values()) xml += encodeItem(node, xmlns, item, schema);
    else xml += encodeItem(node, xmlns, slot, schema);
  });
  return xml;
}

function encodeItem(node: DataNode, xmlns: string, item: Item, schema: Schema): string {
  if (item instanceof Branch) return element(node.name, xmlns, encodeChildren(item, schema, node.module));
  if (item instanceof AnyContent) return element(node.name, xmlns, anyAsXml(item, schema));
  if (typeof item !== 'string') return element(node.name, xmlns, valueText(item));
  if (!item.includes(':')) return element(node.name, xmlns, escapeText(item));
  const writer = new PrefixedText(schema);
  const text = writer.value(node as LeafNode, item);
  return element(node.name, xmlns + writer.declarations, escapeText(text));
}

/** Writes the children of a branch as elements, each of which declares its namespace. */
export const encodeXml = (branch: Branch, schema: Schema): string => encodeChildren(branch, schema, undefined);

/** The same text, in pieces that are made when they are asked for. */
export function* streamXml(branch: Branch, schema: Schema, outer?: Module): Generator<string> {
  for (const node of branch.schema.dataChildren) {
    const slot = branch.slots[node.slot];
    if (slot === undefined) continue;
    const xmlns = xmlnsOf(node, outer);
    for (const item of slot instanceof Entries ? slot.values() : [slot]) {
      if (item instanceof Branch && isLarge(item)) {
        yield `<${node.name}${xmlns}>`;
        yield* streamXml(item, schema, node.module);
        yield `</${node.name}>`;
      } else {
        yield encodeItem(node, xmlns, item, schema);
      }
    }
  }
}
