import { filterMeter } from '../meter.ts';
import { asBoolean, asNumber, isNodeSet, stepsFor } from './conversions.ts';
import { coreFunctions } from './core-functions.ts';
import { type Compiler, type Evaluate, type Evaluator, type Operand, requireNodeSet } from './evaluator.ts';
import { type Chain, errorAt, type Expression, usesContext } from './expression.ts';
import { asKeyedPath } from './key-lookup.ts';
import type { XPath, XPathNode, XPathScope, XPathValue } from './model.ts';
import { isComparison, operators } from './operators.ts';
import { parseXPath } from './parser.ts';
import { applyPredicates, compilePath } from './paths.ts';
import { elementOf, inDocumentOrder, isText, unionOf } from './text-node.ts';
import { yangFunctions } from './yang-functions.ts';

const functions = new Map(Object.entries({ ...coreFunctions, ...yangFunctions }));

/** A compiled expression takes memory, so its text is dear. */
const stepsPerCharacter = 100;

/**
 * Throws an `XPathError` for all that can be wrong with an expression, so that evaluating it never does. One that is
 * compiled while `filterMeter` runs also pays for each of its parts when it is evaluated.
 */
export function compileXPath(text: string, scope: XPathScope): XPath {
  filterMeter.spend(text.length * stepsPerCharacter);
  const { evaluate, expression } = compilerFor(scope).compile(parseXPath(text));
  const valueAt = (node: XPathNode): XPathValue => evaluate({ node, position: 1, size: 1, current: node });
  const isAbsolute = !usesContext(expression) && !/current\s*\(/.test(text);
  return {
    text,
    isAbsolute,
    evaluate: (node) => withLeavesForText(valueAt(node)),
    test: (node) => asBoolean(valueAt(node)),
  };
}

const withLeavesForText = (value: XPathValue): XPathValue =>
  isNodeSet(value) && value.some(isText) ? inDocumentOrder(value.map(elementOf)) : value;

function compilerFor(scope: XPathScope): Compiler {
  // A key lookup asks again for parts of its predicates, which would double the work at each level of nesting.
  const compiled = new Map<Expression, Operand>();
  const compile = (expression: Expression): Operand => {
    const operand = compiled.get(expression) ?? { ...paying(evaluatorOf(expression, { scope, compile })), expression };
    compiled.set(expression, operand);
    return operand;
  };
  return { scope, compile };
}

function paying(evaluator: Evaluator): Evaluator {
  if (!filterMeter.isRunning) return evaluator;
  const evaluate: Evaluate = (context) => {
    const value = evaluator.evaluate(context);
    filterMeter.spend(typeof value === 'string' ? stepsFor(value) : 1);
    return value;
  };
  return { ...evaluator, evaluate } as Evaluator;
}

function evaluatorOf(expression: Expression, compiler: Compiler): Evaluator {
  const { compile, scope } = compiler;
  switch (expression.kind) {
    case 'constant': {
      const { value } = expression;
      return typeof value === 'string'
        ? { type: 'string', evaluate: () => value }
        : { type: 'number', evaluate: () => value };
    }
    case 'negation': {
      const { evaluate } = compile(expression.operand);
      return { type: 'number', evaluate: (context) => -asNumber(evaluate(context)) };
    }
    case 'or':
    case 'and': {
      const operands = expression.operands.map(compile);
      const quantifier = expression.kind === 'or' ? 'some' : 'every';
      return {
        type: 'boolean',
        evaluate: (context) => operands[quantifier](({ evaluate }) => asBoolean(evaluate(context))),
      };
    }
    case 'union': {
      const operands = expression.operands.map(compile).map(requireNodeSet);
      return { type: 'node-set', evaluate: (context) => unionOf(operands, (nodes) => nodes(context)) };
    }
    case 'filter': {
      const nodes = requireNodeSet(compile(expression.source));
      const predicates = expression.predicates.map(compile);
      return { type: 'node-set', evaluate: (context) => applyPredicates(nodes(context), predicates, context) };
    }
    case 'call': {
      const bind = functions.get(expression.name);
      if (!bind) throw errorAt(expression.offset, `unknown function "${expression.name}"`);
      return bind(expression, expression.args.map(compile), scope);
    }
    case 'path':
      return { type: 'node-set', evaluate: compilePath(expression, compiler) };
    case 'chain':
      return compileChain(expression, compiler);
  }
}

function compileChain(chain: Chain, { compile, scope }: Compiler): Evaluator {
  const keyedPath = asKeyedPath(chain);
  const first = compile(keyedPath ?? chain.first).evaluate;
  if (keyedPath) return { type: 'boolean', evaluate: (context) => asBoolean(first(context)) };

  const rest = chain.rest.map(({ operator, operand }) => ({ apply: operators[operator], operand: compile(operand) }));
  const fold: Evaluate = (context) =>
    rest.reduce((left, { apply, operand }) => apply(left, operand.evaluate(context), scope), first(context));
  return chain.rest.some(({ operator }) => isComparison(operator))
    ? { type: 'boolean', evaluate: (context) => asBoolean(fold(context)) }
    : { type: 'number', evaluate: (context) => asNumber(fold(context)) };
}
