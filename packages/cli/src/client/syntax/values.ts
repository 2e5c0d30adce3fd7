import { decodeJson, decodeXml, InstancePath, parseJson, parseXml, RpcError, type AnyContent } from '@yangcomb/data';
import { moduleNames, parseValue, Rejection, simpleTypesOf, splitName, valueText } from '@yangcomb/yang';
import type { AnyNode, DataNode, LeafListNode, LeafNode, Schema, Value } from '@yangcomb/yang';
import { element } from '../connection/xml.ts';
import { quoted } from './lexer.ts';

export type Leaf = LeafNode | LeafListNode;

/** An identity may go without its module, unless the text is a value as it stands. */
export function valueFrom(leaf: Leaf, text: string, schema: Schema): Value | Rejection {
  const exact = parseValue(leaf.type, text, moduleNames(schema), leaf.module);
  return exact instanceof Rejection ? parseValue(leaf.type, text, moduleNames(schema, true), leaf.module) : exact;
}

/** The shortest text that reads back as the value. */
export function shortText(leaf: Leaf, value: Value, schema: Schema): string {
  const text = valueText(value);
  const mayBeIdentity = text.includes(':') && simpleTypesOf(leaf.type).some(({ kind }) => kind === 'identityref');
  const [, name] = splitName(text);
  return mayBeIdentity && valueFrom(leaf, name, schema) === value ? name : text;
}

export const valueWord = (leaf: Leaf, value: Value, schema: Schema): string => quoted(shortText(leaf, value, schema));

/** A leaf that is set by its name alone. */
export const isFlag = (leaf: Leaf): boolean =>
  leaf.kind === 'leaf' && simpleTypesOf(leaf.type).every(({ kind }) => kind === 'empty');

/** The content of anydata or anyxml is XML, or for anydata also a JSON object. */
export function contentFrom(node: AnyNode, text: string, schema: Schema): AnyContent | Rejection {
  // A decoder looks only at the last step of its path.
  const root = InstancePath.root(schema);
  const parent = node.dataParent.kind === 'root' ? root : root.child(node.dataParent as DataNode);
  try {
    const holder =
      node.kind === 'anydata' && text.trimStart().startsWith('{')
        ? decodeJson({ [node.qualifiedName]: parseJson(text) }, parent, { withState: true })
        : decodeXml(parseXml(element(node.name, text, node.module.namespace)), parent, { withState: true });
    return holder.item(node) as AnyContent;
  } catch (error) {
    if (error instanceof RpcError) return new Rejection(error.message);
    throw error;
  }
}
