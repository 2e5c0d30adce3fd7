import type { DataNode, LeafNode, Schema } from '../schema.ts';
import type { IdentifierStep } from '../types/instance-identifier.ts';
import type { Value } from '../types/type.ts';
import { operandsOf, type AxisName, type Expression, type Step } from './expression.ts';
import { childTest, conjuncts, sidesOf } from './key-lookup.ts';
import type { XPathScope } from './model.ts';
import { compileNodeTest } from './node-filter.ts';
import { parseXPath } from './parser.ts';

const downward = new Set<AxisName>(['child', 'self', 'descendant', 'descendant-or-self']);

const staysBelow = ({ axis, predicates }: Step): boolean => downward.has(axis) && predicates.every(isLocal);

/** Whether an expression reads nothing outside its context node. */
function isLocal(expression: Expression): boolean {
  if (expression.kind === 'path' && (expression.start === 'root' || !expression.steps.every(staysBelow))) return false;
  if (expression.kind === 'call' && ['current', 'deref'].includes(expression.name)) return false;
  if (expression.kind === 'filter' && !expression.predicates.every(isLocal)) return false;
  return operandsOf(expression).every(isLocal);
}

/** The value that a condition of the form `key = 'text'` asks for. */
function valueAskedFor(key: LeafNode, condition: Expression, scope: XPathScope): Value[] {
  return sidesOf(condition).flatMap(([side, other]) => {
    const test = childTest(side);
    if (!test || other.kind !== 'constant' || !compileNodeTest(test, scope).acceptsElement(key)) return [];
    const value = typeof other.value === 'string' ? scope.valueFor?.(key, other.value) : undefined;
    return value === undefined ? [] : [value];
  });
}

/** The keys of the one entry that predicates name, if they do nothing else. */
function keysNamed(node: DataNode, predicates: readonly Expression[], scope: XPathScope): Value[] | undefined {
  const conditions = predicates.flatMap(conjuncts);
  if (conditions.length === 0) return [];
  if (node.kind !== 'list' || conditions.length !== node.keys.length) return undefined;
  const values = node.keys.map((key) => conditions.flatMap((condition) => valueAskedFor(key, condition, scope)));
  return values.every(({ length }) => length === 1) ? values.flat() : undefined;
}

/** The steps up to the first that looks at more than one node. Nothing, if they name a node that the schema lacks. */
function leadingSteps(
  parent: DataNode | Schema,
  [step, ...rest]: readonly Step[],
  scope: XPathScope,
): IdentifierStep[][] {
  if (step?.axis !== 'child' || step.test.kind !== 'name') return [[]];
  return compileNodeTest(step.test, scope)
    .among(parent)
    .flatMap((node) => {
      const keys = keysNamed(node, step.predicates, scope);
      return keys ? leadingSteps(node, rest, scope).map((tail) => [{ node, keys }, ...tail]) : [[{ node, keys: [] }]];
    });
}

/** Subtrees that hold all that an expression reads when it starts at the root. A list without keys means each entry. */
export function reachOf(text: string, scope: XPathScope): IdentifierStep[][] {
  const expression = parseXPath(text);
  return (expression.kind === 'union' ? expression.operands : [expression]).flatMap((path) =>
    path.kind === 'path' && typeof path.start === 'string' && path.steps.every(staysBelow)
      ? leadingSteps(scope.schema, path.steps, scope)
      : [[]],
  );
}
