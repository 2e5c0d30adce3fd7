import { causeOf, quote, splitName } from '@yangcomb/yang';
import { malformed, RpcError } from '../error.ts';
import { checkXmlSize, type MessageLimits } from './limits.ts';
import { mark, parseNodes, type ParsedNode } from './xml-parser.ts';

export interface XmlName {
  readonly prefix: string | undefined;
  readonly name: string;
  /** Empty for none. */
  readonly namespace: string;
}

/** The namespaces in scope by prefix, with the default one under the empty string. */
class Scope {
  constructor(
    readonly declared: ReadonlyMap<string, string>,
    private readonly outer?: Scope,
  ) {}

  get(prefix: string): string | undefined {
    return this.declared.get(prefix) ?? this.outer?.get(prefix);
  }
}

export interface XmlElement extends XmlName {
  /** Without the namespace declarations. */
  readonly attributes: readonly (XmlName & { readonly value: string })[];
  readonly content: readonly (XmlElement | string)[];
  readonly scope: Scope;
}

export const childElements = ({ content }: XmlElement): XmlElement[] =>
  content.filter((part) => typeof part !== 'string');
export const textIn = ({ content }: XmlElement): string => content.filter((part) => typeof part === 'string').join('');

const entities = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const illegal = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function unescape(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#x([\da-fA-F]+);|#(\d+);|(\w+);)?/g,
    (reference, hex?: string, decimal?: string, name?: string) => {
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      const character = code <= 0x10ffff ? String.fromCodePoint(code) : entities.get(name ?? '');
      if (character !== undefined && !illegal.test(character)) return character;
      throw malformed(`${quote(reference)} is not a character reference of XML; an ampersand is written &amp;`);
    },
  );
}

function resolve(qualified: string, scope: Scope, isAttribute: boolean): XmlName {
  // The validator overlooks a Unicode space before a name, and the parser then takes the name for an attribute.
  if (!/^\S+$/.test(qualified)) throw malformed('this is not well-formed XML: a tag has a space in place of its name');
  const [prefix, name] = splitName(qualified);
  const namespace = prefix === undefined && isAttribute ? '' : scope.get(prefix ?? '');
  if (namespace === undefined) throw malformed(`the XML prefix of ${quote(qualified)} is not declared`);
  return { prefix, name, namespace };
}

function convert(node: ParsedNode, outer: Scope): XmlElement | string {
  const tag = Object.keys(node).find((key): key is `.${string}` => key.startsWith(mark));
  if (!tag) return node['#cdata']?.[0]?.['#text'] ?? unescape(node['#text'] ?? '');

  let declared: Map<string, string> | undefined;
  const others: [string, string][] = [];
  for (const [marked, raw] of node[':@'] ? Object.entries(node[':@']) : []) {
    const [name, value] = [marked.slice(mark.length), unescape(raw.replace(/[\t\n]/g, ' '))];
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) others.push([name, value]);
    else (declared ??= new Map()).set(name.slice('xmlns:'.length), value);
  }
  const scope = declared ? new Scope(declared, outer) : outer;
  const { prefix, name, namespace } = resolve(tag.slice(mark.length), scope, false);
  const attributes = others.map(([qualified, value]) => ({ ...resolve(qualified, scope, true), value }));
  return {
    prefix,
    name,
    namespace,
    attributes,
    scope,
    content: (node[tag] ?? []).map((child) => convert(child, scope)),
  };
}

const initialScope = new Scope(new Map(Object.entries({ '': '', xml: 'http://www.w3.org/XML/1998/namespace' })));

/** Parses well-formed XML and resolves its namespaces. A file of data may have several elements at the top. */
export function parseXml(text: string, limits?: MessageLimits): XmlElement[] {
  if (limits) checkXmlSize(text, limits);
  try {
    // Entities are the only use of a DTD here, and a few of them can expand to gigabytes (RFC 6241 3.2).
    if (/<!DOCTYPE/i.test(text.replace(/<!\[CDATA\[.*?(\]\]>|$)|<!--.*?(-->|$)/gs, '')))
      throw new Error('a DOCTYPE is not allowed');
    if (illegal.test(text)) throw new Error('it holds a control character');
    const document = text.replace(/^\s+(?=<\?xml)/, '');
    const parts = parseNodes(document).map((node) => convert(node, initialScope));
    return parts.filter((part) => typeof part !== 'string');
  } catch (error) {
    if (error instanceof RpcError) throw error;
    const { line } = error as { line?: number };
    throw malformed(`this is not well-formed XML: ${causeOf(error).slice(0, 200)}${line ? ` (line ${line})` : ''}`);
  }
}

const escapes: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escape = (character: string): string => escapes[character] ?? `&#${character.charCodeAt(0)};`;
const plainText = /^[ -%'-;=?-~]*$/;
const allIllegal = new RegExp(illegal, 'gu');

/** A parser would read a bare carriage return as a line feed. What XML cannot carry at all becomes U+FFFD. */
export const escapeText = (text: string): string =>
  plainText.test(text) ? text : text.replace(/[&<>\r]/g, escape).replace(allIllegal, '\ufffd');
export const escapeAttribute = (text: string): string => escapeText(text).replace(/["\t\n]/g, escape);

export const declaration = (prefix: string, namespace: string): string =>
  ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(namespace)}"`;

const qualified = ({ prefix, name }: XmlName): string => (prefix === undefined ? name : `${prefix}:${name}`);

function write(element: XmlElement, declared: Iterable<[string, string]>): string {
  const declarations = [...declared].map(([prefix, namespace]) => declaration(prefix, namespace));
  const attributes = element.attributes.map((each) => ` ${qualified(each)}="${escapeAttribute(each.value)}"`);
  const content = element.content.map((part) =>
    typeof part === 'string' ? escapeText(part) : write(part, part.scope === element.scope ? [] : part.scope.declared),
  );
  return `<${qualified(element)}${declarations.join('')}${attributes.join('')}>${content.join('')}</${qualified(element)}>`;
}

/** Writes XML that means the same anywhere. A text may use a prefix too, so it declares all that looks like one. */
export function serializeXml(part: XmlElement | string): string {
  if (typeof part === 'string') return escapeText(part);
  const declared = new Map([['', part.scope.get('') ?? '']]);
  for (const [, word = '', colon] of write(part, []).matchAll(/([A-Za-z_\x80-\uffff][\w.\x80-\uffff-]*)(:)?/g)) {
    const namespace = colon && word !== 'xml' ? part.scope.get(word) : undefined;
    if (namespace !== undefined) declared.set(word, namespace);
  }
  return write(part, declared);
}
