import { causeOf, quote, splitName } from '@yangcomb/yang';
import { setImmediate } from 'node:timers/promises';
import { malformed, RpcError } from '../error.ts';
import { checkXmlSize, type MessageLimits } from './limits.ts';
import { mark, parseNodes, type ParsedNode } from './xml-parser.ts';
import { piecesOf } from './xml-scan.ts';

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
export const illegal = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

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

type Tag = `.${string}`;

const tagOf = (node: ParsedNode): Tag | undefined => Object.keys(node).find((key): key is Tag => key.startsWith(mark));

type Attributed = Pick<XmlElement, 'attributes' | 'scope'>;

const noAttributes: XmlElement['attributes'] = [];

function attributesOf({ ':@': given }: ParsedNode, outer: Scope): Attributed {
  if (!given) return { attributes: noAttributes, scope: outer };
  const declared = new Map<string, string>();
  const others: [string, string][] = [];
  for (const [marked, raw] of Object.entries(given)) {
    const [name, value] = [marked.slice(mark.length), unescape(raw.replace(/[\t\n]/g, ' '))];
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) others.push([name, value]);
    else declared.set(name.slice('xmlns:'.length), value);
  }
  const scope = declared.size > 0 ? new Scope(declared, outer) : outer;
  return { attributes: others.map(([qualified, value]) => ({ ...resolve(qualified, scope, true), value })), scope };
}

function convert(node: ParsedNode, outer: Scope): XmlElement | string {
  const tag = tagOf(node);
  if (!tag) return node['#cdata']?.[0]?.['#text'] ?? unescape(node['#text'] ?? '');
  const { attributes, scope } = attributesOf(node, outer);
  const { prefix, name, namespace } = resolve(tag.slice(mark.length), scope, false);
  const content = (node[tag] ?? []).map((child) => convert(child, scope));
  return { prefix, name, namespace, attributes, scope, content };
}

const initialScope = new Scope(new Map(Object.entries({ '': '', xml: 'http://www.w3.org/XML/1998/namespace' })));

type Parent = Pick<XmlElement, 'scope' | 'content'>;

/** Adds a piece. Its first element, down to `depth`, is the last one of the piece before. */
function graft(nodes: readonly ParsedNode[], parent: Parent, depth: number): void {
  const content = parent.content as (XmlElement | string)[];
  nodes.forEach((node, index) => {
    if (depth === 0 || index > 0) content.push(convert(node, parent.scope));
    else graft(node[tagOf(node) as Tag] ?? [], content.at(-1) as XmlElement, depth - 1);
  });
}

/** The parser's own tree of so many characters is garbage before the collector has moved it. */
const pieceSize = 32_768;

/** Yields between the pieces of a long document. */
export function* parsing(text: string, limits?: MessageLimits, size = pieceSize): Generator<void, XmlElement[]> {
  if (limits) checkXmlSize(text, limits);
  try {
    // Entities are the only use of a DTD here, and a few of them can expand to gigabytes (RFC 6241 3.2).
    if (/<!DOCTYPE/i.test(text.replace(/<!\[CDATA\[.*?(\]\]>|$)|<!--.*?(-->|$)/gs, '')))
      throw new Error('a DOCTYPE is not allowed');
    if (illegal.test(text)) throw new Error('it holds a control character');
    const document = text.replace(/^\s+(?=<\?xml)/, '');
    const top: Parent = { scope: initialScope, content: [] };
    for (const piece of piecesOf(document, size)) {
      if (piece.depth > 0) yield;
      graft(parseNodes(piece.text, document), top, piece.depth);
    }
    return top.content.filter((part) => typeof part !== 'string');
  } catch (error) {
    if (error instanceof RpcError) throw error;
    const { line } = error as { line?: number };
    throw malformed(`this is not well-formed XML: ${causeOf(error).slice(0, 200)}${line ? ` (line ${line})` : ''}`);
  }
}

/** Parses well-formed XML and resolves its namespaces. A file of data may have several elements at the top. */
export function parseXml(text: string, limits?: MessageLimits): XmlElement[] {
  for (const steps = parsing(text, limits); ;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** The same for a server, whose other clients get their turns meanwhile. */
export async function parseXmlWithPauses(text: string, limits: MessageLimits): Promise<XmlElement[]> {
  for (const steps = parsing(text, limits); ;) {
    const { done, value } = steps.next();
    if (done) return value;
    await setImmediate();
  }
}
