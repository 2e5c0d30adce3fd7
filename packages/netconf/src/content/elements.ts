// From XML elements to the schema, for the requests that are more than plain data.
import { childElements, decodeXml, isRepeated, RpcError } from '@yangcomb/data';
import type { ChildPath, DecodeOptions, InstancePath, XmlElement } from '@yangcomb/data';
import { parseValue, quote } from '@yangcomb/yang';
import type { DataNode, LeafListNode, LeafNode, Module, Rejection, Schema, SchemaNode, Value } from '@yangcomb/yang';

export const bare = (element: XmlElement, content = element.content): XmlElement => ({
  ...element,
  attributes: [],
  content,
});

/** A prefix that is not declared may be the name of a module. */
export function moduleOf(prefix: string, { scope }: XmlElement, schema: Schema): Module | undefined {
  const namespace = scope.get(prefix);
  return namespace === undefined ? schema.module(prefix) : schema.moduleAt(namespace);
}

/** Reads a text with the prefixes that are in scope at `element`. */
export function valueAt(
  element: XmlElement,
  leaf: LeafNode | LeafListNode,
  text: string,
  schema: Schema,
): Value | Rejection {
  const modules = (prefix = ''): Module | undefined => moduleOf(prefix, element, schema);
  return parseValue(leaf.type, text, { syntax: 'xml', schema, lenient: true, moduleOf: modules }, leaf.module);
}

export const isElementOf = (node: SchemaNode, { name, namespace }: XmlElement): boolean =>
  node.name === name && node.module.namespace === namespace;

export const nodeOf = (element: XmlElement, parent: DataNode | Schema): DataNode | undefined =>
  'dataChildren' in parent ? parent.dataChildren.find((child) => isElementOf(child, element)) : undefined;

export const isKeyOf = (node: DataNode | Schema, element: XmlElement): boolean =>
  node.kind === 'list' && node.keys.some((key) => isElementOf(key, element));

/** The instance that an element stands for. Of its content, only the keys are read. */
export function pathOf(element: XmlElement, parent: InstancePath, options: DecodeOptions = {}): ChildPath {
  const node = nodeOf(element, parent.node);
  if (node && !isRepeated(node) && (node.config || options.withState)) return parent.child(node);

  const keys = childElements(element).filter((child) => node && isKeyOf(node, child));
  const content = node?.kind === 'leaf-list' ? element.content : keys.map((key) => bare(key));
  // The decoder also has the words for a node that is unknown or is state.
  const branch = decodeXml([bare(element, content)], parent, options);
  const [path] = (node && branch.entries(node)?.map((item, key) => parent.childFor(node, key, item))) ?? [];
  if (!path) throw new RpcError('unknown-element', `${quote(element.name)} names no instance`, { path: parent });
  return path;
}
