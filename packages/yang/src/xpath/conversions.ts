import { filterMeter } from '../meter.ts';
import type { NodeSet } from './evaluator.ts';
import type { XPathNode, XPathValue } from './model.ts';
import { dataChildrenOf, holdsText } from './node-filter.ts';

export const isNodeSet = (value: XPathValue): value is NodeSet => typeof value === 'object';

/** What it costs to copy, compare or search a text. */
export const stepsFor = (text: string): number => 1 + (text.length >> 3);

export function stringValue(node: XPathNode): string {
  const schemas = dataChildrenOf(node.schema);
  const text = holdsText(node.schema)
    ? (node.text() ?? '')
    : schemas.flatMap((schema) => node.children(schema).map(stringValue)).join('');
  filterMeter.spend(schemas.length + stepsFor(text));
  return text;
}

export const asBoolean = (value: XPathValue): boolean => (isNodeSet(value) ? value.length > 0 : Boolean(value));

export function asString(value: XPathValue): string {
  if (isNodeSet(value)) return value[0] ? stringValue(value[0]) : '';
  return typeof value === 'number' ? numberText(value) : String(value);
}

/** Narrower than JavaScript: no plus sign, exponent or hexadecimal, and the empty string is not zero. */
const numberSyntax = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export function asNumber(value: XPathValue): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = asString(value);
  return numberSyntax.test(text) ? Number(text) : NaN;
}

/** The digits that JavaScript prints, but never with an exponent (XPath 1.0 section 4.2). */
function numberText(value: number): string {
  if (value < 0) return `-${numberText(-value)}`;
  const [mantissa = '', exponent] = String(value).split('e');
  if (exponent === undefined) return mantissa;
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  return power > 0 ? digits.padEnd(power + 1, '0') : `0.${'0'.repeat(-power - 1)}${digits}`;
}
