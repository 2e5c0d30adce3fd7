import { filterMeter } from '../meter.ts';
import { asBoolean, asNumber, isNodeSet, stepsFor, stringValue } from './conversions.ts';
import type { NodeSet } from './evaluator.ts';
import type { Arithmetic, Comparison } from './expression.ts';
import { canonicalText, holdsIdentity, qualifyIdentity } from './identities.ts';
import type { XPathScope, XPathValue } from './model.ts';

type Operator<Result> = (left: XPathValue, right: XPathValue, scope: XPathScope) => Result;

const numeric =
  (calculate: (left: number, right: number) => number): Operator<number> =>
  (left, right) =>
    calculate(asNumber(left), asNumber(right));

/** `=` if `wanted` is true, else `!=`. On node-sets, both ask for some pair, so one is not the other's negation. */
function equality(wanted: boolean): Operator<boolean> {
  const test: Operator<boolean> = (left, right, scope) => {
    if (typeof left === 'boolean' || typeof right === 'boolean') {
      return (asBoolean(left) === asBoolean(right)) === wanted;
    }
    if (!isNodeSet(left)) {
      if (isNodeSet(right)) return test(right, left, scope);
      return (typeof left === typeof right ? left === right : asNumber(left) === asNumber(right)) === wanted;
    }
    if (isNodeSet(right)) return somePair(left, right, wanted);
    if (typeof right === 'number') return left.some((node) => (asNumber([node]) === right) === wanted);
    return left.some((node) => {
      filterMeter.spend(stepsFor(right));
      const text =
        canonicalText(node.schema, right, scope) ??
        (holdsIdentity(node) ? (qualifyIdentity(right, scope) ?? right) : right);
      return (stringValue(node) === text) === wanted;
    });
  };
  return test;
}

function somePair(left: NodeSet, right: NodeSet, equal: boolean): boolean {
  if (left.length === 0 || right.length === 0) return false;
  const texts = new Set(right.map(stringValue));
  return left.some((node) => (equal ? texts.has(stringValue(node)) : texts.size > 1 || !texts.has(stringValue(node))));
}

/** Some pair is in ascending order if the least on the left and the greatest on the right are. */
function ascending(inOrder: (low: number, high: number) => boolean): Operator<boolean> {
  return (left, right) => inOrder(extreme(left, right, Math.min), extreme(right, left, Math.max));
}

function extreme(value: XPathValue, other: XPathValue, pick: (a: number, b: number) => number): number {
  if (!isNodeSet(value)) return asNumber(value);
  if (typeof other === 'boolean') return Number(asBoolean(value));
  const numbers = value.map((node) => asNumber([node])).filter((number) => !Number.isNaN(number));
  return numbers.length === 0 ? NaN : numbers.reduce((a, b) => pick(a, b));
}

const less = ascending((low, high) => low < high);
const atMost = ascending((low, high) => low <= high);

const comparisons: Record<Comparison, Operator<boolean>> = {
  '=': equality(true),
  '!=': equality(false),
  '<': less,
  '<=': atMost,
  '>': (left, right, scope) => less(right, left, scope),
  '>=': (left, right, scope) => atMost(right, left, scope),
};

export const isComparison = (operator: string): boolean => operator in comparisons;

export const operators: Readonly<Record<Comparison | Arithmetic, Operator<boolean | number>>> = {
  ...comparisons,
  '+': numeric((left, right) => left + right),
  '-': numeric((left, right) => left - right),
  '*': numeric((left, right) => left * right),
  div: numeric((left, right) => left / right),
  mod: numeric((left, right) => left % right),
};
