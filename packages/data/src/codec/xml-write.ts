import { illegal, type XmlElement, type XmlName } from './xml-text.ts';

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
