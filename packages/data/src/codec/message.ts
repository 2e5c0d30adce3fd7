import { memberName, type ParentNode } from '@yangcomb/yang';
import type { Message } from '../message.ts';
import { Branch } from '../tree.ts';
import { encodeJson } from './json-encode.ts';
import { encodeXml } from './xml-encode.ts';
import { declaration } from './xml-write.ts';

/** The message's own node, and around it each ancestor with its keys, from the inside out. */
const layersOf = ({ parent, content }: Message): Branch[] => [
  content,
  ...parent.steps.map(({ node, keys }) => new Branch(node as ParentNode, keys)).reverse(),
];

/** A notification as an element, inside those of its ancestors (RFC 7950 7.16.2). */
export const encodeXmlMessage = (message: Message): string =>
  layersOf(message).reduce((inner, layer) => {
    const node = layer.schema as Message['node'];
    return `<${node.name}${declaration('', node.module.namespace)}>${encodeXml(layer, message.parent.schema)}${inner}</${node.name}>`;
  }, '');

/** A notification as one member of a JSON object, without the braces around it. */
export const encodeJsonMessage = (message: Message): string =>
  layersOf(message).reduce((inner, layer) => {
    const own = encodeJson(layer, message.parent.schema, { topName: memberName }).slice(1, -1);
    const object = `{${[own, inner].filter(Boolean).join(',')}}`;
    return `"${memberName(layer.schema as Message['node'])}":${layer.schema.kind === 'list' ? `[${object}]` : object}`;
  }, '');
