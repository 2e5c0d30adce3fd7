import { filterMeter } from '../meter.ts';
import type { LeafNode, ListNode } from '../schema.ts';
import type { Type } from '../types/type.ts';
import { asString, isNodeSet, stringValue } from './conversions.ts';
import type { Compiler, Context, NodeSet, Operand } from './evaluator.ts';
import { type Expression, type NodeTest, type Step, usesContext, usesPosition } from './expression.ts';
import { canonicalText, qualifyIdentity } from './identities.ts';
import type { XPathNode, XPathScope } from './model.ts';
import { compileNodeTest, type NodeFilter } from './node-filter.ts';
import { inDocumentOrder } from './text-node.ts';

/** Node-sets for several keys multiply, and beyond this many combinations a scan is the safer bet. */
const maxCombinations = 1024;

/** `child = value`, with a value that is the same for every entry. */
interface Equation {
  readonly child: NodeFilter;
  readonly value: Operand;
}

/** The entries that may pass a step's predicates, or undefined if only a scan can tell. */
export type KeyLookup = (parent: XPathNode, list: ListNode, context: Context) => NodeSet | undefined;

/** A lookup only narrows the candidates. The predicates still run on them, so they alone decide the result. */
export function compileKeyLookup(predicates: readonly Operand[], compiler: Compiler): KeyLookup | undefined {
  // Narrowing renumbers the entries, so nothing from the first predicate that counts them on is of use.
  const counting = predicates.findIndex(({ type, expression }) => type === 'number' || usesPosition(expression));
  const equations = (counting < 0 ? predicates : predicates.slice(0, counting))
    .flatMap(({ expression }) => conjuncts(expression))
    .flatMap((condition) => equationsIn(condition, compiler));
  if (equations.length === 0) return undefined;

  return (parent, list, context) => {
    const values = list.keys.flatMap((key) => {
      const equation = equations.find(({ child }) => child.acceptsElement(key));
      return equation ? [{ key, value: equation.value }] : [];
    });
    if (values.length === 0 || values.length < list.keys.length) return undefined;
    const choices = values.map(({ key, value }) => keyTexts(key, value, context, compiler.scope));
    const count = choices.reduce((product, texts) => product * texts.length, 1);
    if (count === 0) return [];
    if (choices.length > 1 && count > maxCombinations) return undefined;
    filterMeter.spend(count);
    return inDocumentOrder(
      combinations(choices).flatMap((texts) => parent.entry(list, (key) => texts[list.keys.indexOf(key)] ?? '') ?? []),
    );
  };
}

export const conjuncts = (expression: Expression): Expression[] =>
  expression.kind === 'and' ? expression.operands.flatMap(conjuncts) : [expression];

/** Both readings of `a = b`, or none for any other expression. */
export function sidesOf(expression: Expression): [Expression, Expression][] {
  if (expression.kind !== 'chain' || expression.rest.length > 1 || expression.rest[0]?.operator !== '=') return [];
  const [left, right] = [expression.first, expression.rest[0].operand];
  return [
    [left, right],
    [right, left],
  ];
}

const isNamedChild = ({ axis, test, predicates }: Step): boolean =>
  axis === 'child' && test.kind === 'name' && test.name !== '*' && predicates.length === 0;

/** The name in `name` or `./name`. */
export function childTest(expression: Expression): NodeTest | undefined {
  if (expression.kind !== 'path' || expression.start !== 'context') return undefined;
  const [step, ...others] = expression.steps.filter(
    ({ axis, test, predicates }) => axis !== 'self' || test.kind !== 'node' || predicates.length > 0,
  );
  return step && others.length === 0 && isNamedChild(step) ? step.test : undefined;
}

function equationsIn(condition: Expression, { scope, compile }: Compiler): Equation[] {
  return sidesOf(condition).flatMap(([side, other]) => {
    const test = childTest(side);
    if (!test || usesContext(other)) return [];
    const value = compile(other);
    // A number or a boolean equals many texts: 1 is also "1.0" and "01".
    return value.type === 'string' || value.type === 'node-set' ? [{ child: compileNodeTest(test, scope), value }] : [];
  });
}

function keyTexts(key: LeafNode, operand: Operand, context: Context, scope: XPathScope): string[] {
  const value = operand.evaluate(context);
  if (isNodeSet(value)) return [...new Set(value.map(stringValue))];
  const text = canonicalText(key, asString(value), scope) ?? asString(value);
  const identity = mayBeIdentity(key.type) ? qualifyIdentity(text, scope) : undefined;
  return identity === undefined ? [text] : [identity, text];
}

function mayBeIdentity(type: Type): boolean {
  if (type.kind === 'leafref') return mayBeIdentity(type.target.type);
  return type.kind === 'union' ? type.members.some(mayBeIdentity) : type.kind === 'identityref';
}

const combinations = (choices: readonly string[][]): string[][] =>
  choices.reduce<string[][]>((heads, texts) => heads.flatMap((head) => texts.map((text) => [...head, text])), [[]]);

/** Restates `path/list/key = current()` as the path `path/list[key = current()]`, which a lookup can serve. */
export function asKeyedPath(comparison: Expression): Expression | undefined {
  for (const [path, value] of sidesOf(comparison)) {
    if (path.kind !== 'path' || !isFromCurrent(value)) continue;
    const [list, key] = path.steps.slice(-2);
    if (!list || !key || !isNamedChild(list) || !isNamedChild(key)) continue;
    const { offset } = path;
    const first: Expression = { kind: 'path', start: 'context', steps: [key], offset };
    const predicate: Expression = { kind: 'chain', first, rest: [{ operator: '=', operand: value }], offset };
    return { ...path, steps: [...path.steps.slice(0, -2), { ...list, predicates: [predicate] }] };
  }
  return undefined;
}

/** Only a cheap value will do, because a scan evaluates it again for each entry. */
function isFromCurrent(value: Expression): boolean {
  if (value.kind === 'call') return value.name === 'current';
  if (value.kind !== 'path' || typeof value.start === 'string') return false;
  return isFromCurrent(value.start) && value.steps.every((step) => step.axis === 'parent' || isNamedChild(step));
}
