import { formatInstanceIdentifier, moduleNames, parseInstanceIdentifier, Rejection } from '@yangcomb/yang';
import { formatNodeIdentifier, isNodeIdentifier, parseNodeIdentifier, type IdentifierStyle } from '@yangcomb/yang';
import { simpleTypesOf, splitName, typeOfValue, valueText } from '@yangcomb/yang';
import type { DataNode, IdentifierStep, LeafListNode, LeafNode, Module, Schema, Type, Value } from '@yangcomb/yang';
import { Entries } from '../entries.ts';
import type { InstancePath } from '../path.ts';
import { AnyContent, Branch, type Slot } from '../tree.ts';
import { anyAsXml } from './any.ts';
import { declaration, escapeText } from './xml-text.ts';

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

/** Writes the children of a branch as elements, each of which declares its namespace. */
export function encodeXml(branch: Branch, schema: Schema): string {
  function children(parent: Branch, outer: Module | undefined): string {
    let xml = '';
    parent.forEach((node, slot) => {
      xml += instances(node, node.module === outer ? '' : declaration('', node.module.namespace), slot);
    });
    return xml;
  }

  function instances(node: DataNode, xmlns: string, slot: Slot): string {
    if (slot instanceof Entries)
      return slot
        .values()
        .map((item) => instances(node, xmlns, item))
        .join('');
    if (slot instanceof Branch) return element(node.name, xmlns, children(slot, node.module));
    if (slot instanceof AnyContent) return element(node.name, xmlns, anyAsXml(slot, schema));
    if (typeof slot !== 'string' || !slot.includes(':')) return element(node.name, xmlns, escapeText(valueText(slot)));
    const writer = new PrefixedText(schema);
    const text = writer.value(node as LeafNode, slot);
    return element(node.name, xmlns + writer.declarations, escapeText(text));
  }

  return children(branch, undefined);
}
