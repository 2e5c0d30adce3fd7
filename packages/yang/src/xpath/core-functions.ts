import { filterMeter } from '../meter.ts';
import type { SchemaNode } from '../schema.ts';
import { asNumber, asString } from './conversions.ts';
import { namesake } from './node-filter.ts';
import { boolean, checkArity, define, nodeSet, number, optional, orContextNode, string } from './signature.ts';
import type { XPathFunction } from './signature.ts';
import { isText } from './text-node.ts';

/** XPath counts characters, not UTF-16 units. */
function characters(text: string): string[] {
  filterMeter.spend(text.length);
  return Array.from(text);
}

const naming = (part: (schema: SchemaNode) => string): XPathFunction =>
  define('string', [orContextNode(nodeSet)], ([[node]]) => {
    const schema = node && !isText(node) ? namesake(node.schema) : undefined;
    return schema ? part(schema) : '';
  });

const concat: XPathFunction = (call, args) => {
  checkArity(call, 2, Infinity);
  return { type: 'string', evaluate: (context) => args.map(({ evaluate }) => asString(evaluate(context))).join('') };
};

function substring(text: string, start: number, length: number | undefined): string {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return characters(text)
    .filter((_, index) => index + 1 >= first && index + 1 < end)
    .join('');
}

function translate(text: string, from: string, to: string): string {
  const replacements = characters(to);
  // The first place of a character counts.
  const table = new Map(
    characters(from)
      .map((each, index) => [each, replacements[index] ?? ''] as const)
      .reverse(),
  );
  return characters(text)
    .map((character) => table.get(character) ?? character)
    .join('');
}

function normalizeSpace(text: string): string {
  filterMeter.spend(text.length);
  return text.match(/[^ \t\r\n]+/g)?.join(' ') ?? '';
}

/** XPath 1.0 section 4. YANG data has no IDs and no `xml:lang`. */
export const coreFunctions: Readonly<Record<string, XPathFunction>> = {
  last: define('number', [], (_, { size }) => size),
  position: define('number', [], (_, { position }) => position),
  count: define('number', [nodeSet], ([nodes]) => nodes.length),
  id: define('node-set', [string], () => []),
  'local-name': naming((schema) => schema.name),
  'namespace-uri': naming((schema) => schema.module.namespace),
  name: naming((schema) => schema.qualifiedName),

  string: define('string', [orContextNode(string)], ([text]) => text),
  concat,
  'starts-with': define('boolean', [string, string], ([text, part]) => text.startsWith(part)),
  contains: define('boolean', [string, string], ([text, part]) => text.includes(part)),
  'substring-before': define('string', [string, string], ([text, part]) => text.substring(0, text.indexOf(part))),
  'substring-after': define('string', [string, string], ([text, part]) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  substring: define('string', [string, number, optional(number)], (values) => substring(...values)),
  'string-length': define('number', [orContextNode(string)], ([text]) => characters(text).length),
  'normalize-space': define('string', [orContextNode(string)], ([text]) => normalizeSpace(text)),
  translate: define('string', [string, string, string], (values) => translate(...values)),

  boolean: define('boolean', [boolean], ([value]) => value),
  not: define('boolean', [boolean], ([value]) => !value),
  true: define('boolean', [], () => true),
  false: define('boolean', [], () => false),
  lang: define('boolean', [string], () => false),

  number: define('number', [orContextNode(number)], ([value]) => value),
  sum: define('number', [nodeSet], ([nodes]) => nodes.reduce((total, node) => total + asNumber([node]), 0)),
  floor: define('number', [number], ([value]) => Math.floor(value)),
  ceiling: define('number', [number], ([value]) => Math.ceil(value)),
  round: define('number', [number], ([value]) => Math.round(value)),
};
