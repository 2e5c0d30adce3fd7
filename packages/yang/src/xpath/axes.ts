import { filterMeter } from '../meter.ts';
import type { NodeSet } from './evaluator.ts';
import type { AxisName } from './expression.ts';
import type { XPathNode } from './model.ts';
import { holdsText, type NodeFilter } from './node-filter.ts';
import { documentOrder, isText, TextNode } from './text-node.ts';

/** The nodes on an axis that pass the filter, in document order even if the axis is a reverse one. */
type Axis = (node: XPathNode, filter: NodeFilter) => NodeSet;

const self: Axis = (node, filter) => (filter.accepts(node) ? [node] : []);

const child: Axis = (node, filter) => {
  if (holdsText(node.schema)) return filter.acceptsText && !isText(node) && node.text() ? [new TextNode(node)] : [];
  const schemas = filter.among(node.schema);
  // One name is the usual case, and a long list is not worth copying.
  const nodes =
    schemas.length === 1 && schemas[0] ? node.children(schemas[0]) : schemas.flatMap((s) => node.children(s));
  filterMeter.spend(schemas.length + nodes.length);
  return nodes;
};

const descendant: Axis = (node, filter) => subtrees(child(node, filter.withAncestors), filter);

function subtrees(roots: NodeSet, filter: NodeFilter, found: XPathNode[] = []): NodeSet {
  filterMeter.spend(roots.length);
  for (const root of roots) {
    if (filter.accepts(root)) found.push(root);
    subtrees(child(root, filter.withAncestors), filter, found);
  }
  return found;
}

/** The root first and the node itself last. */
export const lineage = (node: XPathNode | undefined): NodeSet => (node ? [...lineage(node.parent), node] : []);

const siblings = (node: XPathNode, filter: NodeFilter): NodeSet => (node.parent ? child(node.parent, filter) : []);

const followingSibling: Axis = (node, filter) =>
  siblings(node, filter).filter((sibling) => documentOrder(sibling, node) > 0);

const precedingSibling: Axis = (node, filter) =>
  siblings(node, filter).filter((sibling) => documentOrder(sibling, node) < 0);

export const axes: Readonly<Record<AxisName, Axis>> = {
  self,
  child,
  descendant,
  'descendant-or-self': (node, filter) => subtrees([node], filter),
  parent: (node, filter) => (node.parent ? self(node.parent, filter) : []),
  ancestor: (node, filter) => lineage(node.parent).filter((ancestor) => filter.accepts(ancestor)),
  'ancestor-or-self': (node, filter) => lineage(node).filter((ancestor) => filter.accepts(ancestor)),
  'following-sibling': followingSibling,
  'preceding-sibling': precedingSibling,
  following: (node, filter) =>
    lineage(node)
      .toReversed()
      .flatMap((ancestor) => subtrees(followingSibling(ancestor, filter.withAncestors), filter)),
  preceding: (node, filter) =>
    lineage(node).flatMap((ancestor) => subtrees(precedingSibling(ancestor, filter.withAncestors), filter)),
  attribute: () => [],
  namespace: () => [],
};

export const isReverse = (axis: AxisName): boolean => axis.startsWith('ancestor') || axis.startsWith('preceding');
