import { errorAt, type Expression } from './expression.ts';
import type { XPathNode, XPathScope, XPathValue } from './model.ts';

export type NodeSet = readonly XPathNode[];

export interface Context {
  readonly node: XPathNode;
  readonly position: number;
  readonly size: number;
  readonly current: XPathNode;
}

export type Evaluate<Value = XPathValue> = (context: Context) => Value;

/** A compiled expression. Without variables, the type of its value is known before it runs. */
export type Evaluator =
  | { readonly type: 'node-set'; readonly evaluate: Evaluate<NodeSet> }
  | { readonly type: 'string'; readonly evaluate: Evaluate<string> }
  | { readonly type: 'number'; readonly evaluate: Evaluate<number> }
  | { readonly type: 'boolean'; readonly evaluate: Evaluate<boolean> };

/** An expression beside its compiled form. */
export type Operand = Evaluator & { readonly expression: Expression };

/** Lets the parts of the compiler recurse without importing each other. */
export interface Compiler {
  readonly scope: XPathScope;
  readonly compile: (expression: Expression) => Operand;
}

export function requireNodeSet(operand: Operand): Evaluate<NodeSet> {
  if (operand.type === 'node-set') return operand.evaluate;
  throw errorAt(operand.expression.offset, `expected a node-set, found a ${operand.type}`);
}
