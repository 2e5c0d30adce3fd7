import { XPathError } from './model.ts';

export const axisNames = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;

export const nodeTypes = ['comment', 'node', 'processing-instruction', 'text'] as const;

export type AxisName = (typeof axisNames)[number];
export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';

export interface NameTest {
  readonly kind: 'name';
  readonly prefix: string | undefined;
  /** `*` for any name. */
  readonly name: string;
  readonly offset: number;
}

export type NodeTest = NameTest | { readonly kind: (typeof nodeTypes)[number] };

export interface Step {
  readonly axis: AxisName;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

interface Located {
  /** The index in the text at which the expression starts. */
  readonly offset: number;
}

export interface Path extends Located {
  readonly kind: 'path';
  readonly start: 'root' | 'context' | Expression;
  readonly steps: readonly Step[];
}

export interface Call extends Located {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
}

/** Operators of one precedence. A list and not a tree, so that the length of a chain costs no stack. */
export interface Chain extends Located {
  readonly kind: 'chain';
  readonly first: Expression;
  readonly rest: readonly { readonly operator: Comparison | Arithmetic; readonly operand: Expression }[];
}

export type Expression =
  | Path
  | Call
  | Chain
  | (Located & { readonly kind: 'constant'; readonly value: string | number })
  | (Located & { readonly kind: 'negation'; readonly operand: Expression })
  | (Located & { readonly kind: 'or' | 'and' | 'union'; readonly operands: readonly Expression[] })
  | (Located & { readonly kind: 'filter'; readonly source: Expression; readonly predicates: readonly Expression[] });

export const errorAt = (offset: number, reason: string): XPathError =>
  new XPathError(`${reason} at character ${offset + 1}`);

/** The parts of an expression that are evaluated in the same context as the whole, which predicates are not. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'constant':
      return [];
    case 'path':
      return typeof expression.start === 'string' ? [] : [expression.start];
    case 'call':
      return expression.args;
    case 'chain':
      return [expression.first, ...expression.rest.map(({ operand }) => operand)];
    case 'negation':
      return [expression.operand];
    case 'filter':
      return [expression.source];
    default:
      return expression.operands;
  }
}

export function usesPosition(expression: Expression): boolean {
  if (expression.kind === 'call' && ['position', 'last'].includes(expression.name)) return true;
  return operandsOf(expression).some(usesPosition);
}

/** Whether the value may differ from one context node to the next. */
export function usesContext(expression: Expression): boolean {
  if (expression.kind === 'path' && expression.start === 'context') return true;
  if (expression.kind === 'call' && expression.args.length === 0) return expression.name !== 'current';
  return operandsOf(expression).some(usesContext);
}
