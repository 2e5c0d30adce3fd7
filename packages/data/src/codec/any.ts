// Content without a schema has no exact form in the other encoding (RFC 7951 5.5). Here an element is a member, a
// repeated one is an array, and each value is a string.
import { quote, Rejection, splitName, type AnyNode, type DataNode, type Schema } from '@yangcomb/yang';
import type { AnyContent } from '../tree.ts';
import { isJsonObject, type Json } from './json-text.ts';
import { childElements, parseXml, textIn, type XmlElement } from './xml-text.ts';
import { declaration, escapeText } from './xml-write.ts';

function toJson(element: XmlElement, schema: Schema): Json {
  const members = new Map<string, Json[]>();
  for (const child of childElements(element)) {
    const module = child.namespace === element.namespace ? undefined : schema.moduleAt(child.namespace);
    const name = module ? `${module.name}:${child.name}` : child.name;
    const values = members.get(name) ?? [];
    members.set(name, values);
    values.push(toJson(child, schema));
  }
  if (members.size === 0) return textIn(element);
  return Object.fromEntries(
    [...members].map(([name, values]) => [name, values.length > 1 ? values : (values[0] ?? null)]),
  );
}

/** `node` is undefined for stored content whose module is gone. */
export function anyAsJson({ format, text }: AnyContent, node: DataNode | undefined, schema: Schema): string {
  if (format === 'json') return text;
  const [holder] = parseXml(`<any${declaration('', node?.module.namespace ?? '')}>${text}</any>`);
  return holder && text ? JSON.stringify(toJson(holder, schema)) : '{}';
}

const isMemberName = (text: string): boolean => /^([A-Za-z_][\w.-]*:)?[A-Za-z_][\w.-]*$/.test(text);

/** Why some JSON cannot be the content of a node, if it cannot. */
export function checkAnyJson(node: AnyNode, json: Json): Rejection | undefined {
  if (typeof json === 'number' && Math.abs(json) > Number.MAX_SAFE_INTEGER) {
    return new Rejection(`a number in "${node.name}" is too large to be kept exactly; write it as a string`);
  }
  if (typeof json !== 'object' || json === null) return undefined;
  const odd =
    node.kind === 'anydata' && isJsonObject(json) ? Object.keys(json).find((name) => !isMemberName(name)) : undefined;
  if (odd !== undefined) return new Rejection(`${quote(odd)} is not the name of a node, as anydata requires`);
  for (const value of Object.values(json)) {
    const rejection = checkAnyJson(node, value);
    if (rejection) return rejection;
  }
  return undefined;
}

function toXml(json: Json, schema: Schema): string {
  if (json === null) return '';
  if (!isJsonObject(json) || !Object.keys(json).every(isMemberName)) {
    return escapeText(typeof json === 'string' ? json : JSON.stringify(json));
  }
  const elements = Object.entries(json).flatMap(([member, value]) => {
    const [prefix, name] = splitName(member);
    const module = prefix === undefined ? undefined : schema.module(prefix);
    const xmlns = module ? declaration('', module.namespace) : '';
    return (Array.isArray(value) ? value : [value]).map((each) => `<${name}${xmlns}>${toXml(each, schema)}</${name}>`);
  });
  return elements.join('');
}

export const anyAsXml = ({ format, text }: AnyContent, schema: Schema): string =>
  format === 'xml' ? text : toXml(JSON.parse(text) as Json, schema);
