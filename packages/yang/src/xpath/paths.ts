import { filterMeter } from '../meter.ts';
import { isDataNode } from '../schema.ts';
import { axes, isReverse, lineage } from './axes.ts';
import { asBoolean } from './conversions.ts';
import { type Compiler, type Context, type Evaluate, type NodeSet, type Operand, requireNodeSet } from './evaluator.ts';
import type { Path, Step } from './expression.ts';
import { compileKeyLookup } from './key-lookup.ts';
import type { XPathNode, XPathScope } from './model.ts';
import { compileNodeTest, NodeFilter } from './node-filter.ts';
import { documentOrder, unionOf } from './text-node.ts';

type Select = (node: XPathNode, context: Context) => NodeSet;

export function compilePath(path: Path, compiler: Compiler): Evaluate<NodeSet> {
  const start = compileStart(path.start, compiler);
  const steps = path.steps.map((step, index) => ({
    select: compileStep(step, filterOf(step, path.steps[index + 1], compiler.scope), compiler),
    keepsApart: step.axis === 'child' || step.axis === 'self',
  }));
  return (context) => {
    let nodes = start(context);
    // While no node is an ancestor of another, their children come in document order, each of them once.
    let apart = false;
    for (const { select, keepsApart } of steps) {
      const only = nodes.length === 1 ? nodes[0] : undefined;
      apart = keepsApart && (apart || only !== undefined);
      filterMeter.spend(1 + nodes.length);
      if (only) nodes = select(only, context);
      else if (apart) nodes = nodes.flatMap((node) => select(node, context));
      else nodes = unionOf(nodes, (node) => select(node, context));
    }
    return nodes;
  };
}

export function applyPredicates(nodes: NodeSet, predicates: readonly Operand[], { current }: Context): NodeSet {
  filterMeter.spend(predicates.length);
  return predicates.reduce(
    (candidates, predicate) =>
      candidates.filter((node, index) => {
        const value = predicate.evaluate({ node, position: index + 1, size: candidates.length, current });
        return typeof value === 'number' ? value === index + 1 : asBoolean(value);
      }),
    nodes,
  );
}

const rootOf = (node: XPathNode): XPathNode => (node.parent ? rootOf(node.parent) : node);

function compileStart(start: Path['start'], { compile }: Compiler): Evaluate<NodeSet> {
  if (start === 'context') return ({ node }) => [node];
  return start === 'root' ? ({ node }) => [rootOf(node)] : requireNodeSet(compile(start));
}

/** The `//` in `//name` needs to visit only the nodes that can have such a child. */
function filterOf({ axis, test, predicates }: Step, next: Step | undefined, scope: XPathScope): NodeFilter {
  if (axis !== 'descendant-or-self' || test.kind !== 'node' || predicates.length > 0 || next?.axis !== 'child') {
    return compileNodeTest(test, scope);
  }
  const children = compileNodeTest(next.test, scope);
  return new NodeFilter((schema) => children.acceptsChildOf(schema));
}

function compileStep(step: Step, filter: NodeFilter, compiler: Compiler): Select {
  const predicates = step.predicates.map(compiler.compile);
  const axis = axes[step.axis];
  const select: Select =
    step.axis === 'child' && step.test.kind === 'name'
      ? namedChildren(filter, predicates, compiler)
      : (node) => axis(node, filter);
  if (predicates.length === 0) return select;
  return isReverse(step.axis)
    ? (node, context) => applyPredicates(select(node, context).toReversed(), predicates, context).toReversed()
    : (node, context) => applyPredicates(select(node, context), predicates, context);
}

function namedChildren(filter: NodeFilter, predicates: readonly Operand[], compiler: Compiler): Select {
  const lookup = compileKeyLookup(predicates, compiler);
  return (node, context) => {
    const schemas = filter.among(node.schema);
    if (schemas.length === 0) return operationBelow(node, filter, context.current);
    const entries =
      schemas.length === 1 && schemas[0]?.kind === 'list' ? lookup?.(node, schemas[0], context) : undefined;
    return entries ?? axes.child(node, filter);
  };
}

/** The operation or notification that holds `current()` is in the accessible tree too (RFC 7950 6.4.1). */
function operationBelow(parent: XPathNode, filter: NodeFilter, current: XPathNode): NodeSet {
  const operation = lineage(current).find(({ schema }) => schema.kind !== 'root' && !isDataNode(schema));
  return operation?.parent && filter.accepts(operation) && documentOrder(operation.parent, parent) === 0
    ? [operation]
    : [];
}
