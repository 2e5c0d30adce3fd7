import {
  escapeText,
  malformed,
  parseXml,
  parseXmlWithPauses,
  type MessageLimits,
  type XmlElement,
} from '@yangcomb/data';
import { isUtf8 } from 'node:buffer';

export const baseNamespace = 'urn:ietf:params:xml:ns:netconf:base:1.0';
export const yangNamespace = 'urn:ietf:params:xml:ns:yang:1';

/** ncclient, and people who type, leave NETCONF's own namespace off. */
export const isBase = ({ namespace }: { readonly namespace: string }): boolean =>
  namespace === baseNamespace || namespace === '';

export const attributeOf = ({ attributes }: XmlElement, name: string): string | undefined =>
  attributes.find((each) => each.name === name && isBase(each))?.value;

export const textElement = (name: string, text: string | undefined): string =>
  text === undefined ? '' : `<${name}>${escapeText(text)}</${name}>`;

function textOf(bytes: Buffer): string {
  if (!isUtf8(bytes)) throw malformed('a message must be UTF-8');
  return bytes.toString();
}

function onlyOne([element, second]: readonly XmlElement[]): XmlElement {
  if (!element || second) throw malformed('a message must be one XML element');
  return element;
}

export const parseMessage = (bytes: Buffer): XmlElement => onlyOne(parseXml(textOf(bytes)));

export const parseRequest = async (bytes: Buffer, limits: MessageLimits): Promise<XmlElement> =>
  onlyOne(await parseXmlWithPauses(textOf(bytes), limits));

/** The start tag alone, of a message that is too much to parse: a client finds its reply by the attributes. */
export function envelopeOf(bytes: Buffer): XmlElement | undefined {
  const [start] = /<(?:[\w.-]+:)?rpc\s[^<>]*(?=>)/.exec(bytes.toString('utf8', 0, 4096)) ?? [];
  try {
    return start === undefined ? undefined : parseXml(`${start}/>`)[0];
  } catch {
    return undefined;
  }
}
