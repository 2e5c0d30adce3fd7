import { descendants, type Must, type SchemaNode, type When } from '../schema.ts';
import { YangError, type Statement } from '../syntax/statement.ts';
import { operandsOf, type Expression, type Step } from '../xpath/expression.ts';
import type { XPathNode } from '../xpath/model.ts';
import { parseXPath } from '../xpath/parser.ts';
import type { Context } from './context.ts';
import { parentOf } from './leafref.ts';

/** The one schema node that an expression selects; undefined if it is not that simple. */
type Place = XPathNode['schema'] | undefined;

function missingName(
  { xpath, statement }: Must | When,
  node: SchemaNode,
  current: Place,
  context: Context,
): string | undefined {
  let missing: string | undefined;

  function take({ axis, test }: Step, from: Place): Place {
    if (!from || axis === 'self') return from;
    if (axis === 'parent') return parentOf(from);
    if (axis !== 'child' || test.kind !== 'name' || test.name === '*') return undefined;
    const { name } =
      test.prefix === undefined ? node.module : (context.scopes.moduleOf(test.prefix, statement) ?? node.module);
    if (!context.schema.module(name)?.implemented) return undefined;
    const child = 'dataChild' in from ? from.dataChild(name, test.name) : undefined;
    const isOperation =
      'children' in from && from.children.some((each) => each.name === test.name && 'dataChild' in each);
    if (!child && !isOperation) missing ??= test.prefix === undefined ? test.name : `${test.prefix}:${test.name}`;
    return child;
  }

  function visit(expression: Expression, at: Place): Place {
    const [operand] = operandsOf(expression).map((each) => visit(each, at));
    if (expression.kind === 'call' && expression.name === 'current') return current;
    if (expression.kind !== 'path') return undefined;
    const { start, steps } = expression;
    return steps.reduce<Place>(
      (from, step) => {
        const place = take(step, from);
        for (const predicate of step.predicates) visit(predicate, place);
        return place;
      },
      start === 'root' ? context.schema : start === 'context' ? at : operand,
    );
  }

  visit(parseXPath(xpath.text), current);
  return missing;
}

/** Each `must` and `when` that names a node which does not exist. YANG allows that, but it is seldom meant. */
export function danglingConditions(context: Context): YangError[] {
  const warnings = new Map<Statement, YangError>();
  for (const node of descendants(context.schema)) {
    const { parent } = node;
    const inherited = parent.kind === 'choice' || parent.kind === 'case' ? parent.whens : [];
    for (const condition of [...node.musts, ...node.whens.filter((when) => !inherited.includes(when))]) {
      const isOnParent = 'context' in condition && condition.context === 'parent';
      const name = missingName(condition, node, (isOnParent ? node.dataParent : node) as Place, context);
      const { statement } = condition;
      if (name)
        warnings.set(statement, new YangError(`warning: ${statement.keyword}: there is no node "${name}"`, statement));
    }
  }
  return [...warnings.values()];
}
