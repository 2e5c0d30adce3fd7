import { declaration, encodeXmlPath, escapeText, InstancePath } from '@yangcomb/data';
import { splitName } from '@yangcomb/yang';
import type { Encoding } from '../dialect.ts';

export interface ModuleName {
  readonly name: string;
  readonly namespace: string;
}

export const restconf: ModuleName = { name: 'ietf-restconf', namespace: 'urn:ietf:params:xml:ns:yang:ietf-restconf' };

/** `null` is an empty leaf, and an array is a list. */
type Member = string | null | InstancePath | Members | Members[];

export interface Members {
  readonly [name: string]: Member | undefined;
}

function toXml(name: string, content: Member | undefined, attributes = ''): string {
  if (content === undefined) return '';
  if (content instanceof InstancePath) return encodeXmlPath(name, content);
  if (Array.isArray(content)) return content.map((entry) => toXml(name, entry)).join('');
  const inner =
    typeof content === 'string'
      ? escapeText(content)
      : Object.entries(content ?? {})
          .map(([child, value]) => toXml(child, value))
          .join('');
  return inner === '' ? `<${name}${attributes}/>` : `<${name}${attributes}>${inner}</${name}>`;
}

/** Writes a message of the protocol's own, which is not data of the schema (RFC 8040 8). `member` is its name in JSON. */
export function encodeTemplate(member: string, namespace: string, content: Member, encoding: Encoding): string {
  if (encoding === 'xml') return toXml(splitName(member)[1], content, declaration('', namespace));
  // A replacer meets the null of an empty leaf a second time, inside the array that it has made.
  return JSON.stringify({ [member]: content }, function (this: unknown, _, value: unknown) {
    if (value instanceof InstancePath) return value.toString();
    return value === null && !Array.isArray(this) ? [null] : value;
  });
}
