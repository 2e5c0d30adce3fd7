import { filterMeter } from '../meter.ts';
import type { SimpleType } from '../types/type.ts';
import type { NodeSet } from './evaluator.ts';
import type { XPathNode } from './model.ts';

/** What `text()` selects below a leaf. The accessible tree has no such node, so it never leaves the engine. */
export class TextNode implements XPathNode {
  readonly schema: XPathNode['schema'];

  constructor(readonly parent: XPathNode) {
    this.schema = parent.schema;
  }

  children(): NodeSet {
    return [];
  }

  entry(): undefined {
    return undefined;
  }

  text(): string | undefined {
    return this.parent.text();
  }

  type(): SimpleType | undefined {
    return this.parent.type();
  }

  dereference(): NodeSet {
    return [];
  }

  compare(other: XPathNode): number {
    return documentOrder(this, other);
  }
}

export const isText = (node: XPathNode): boolean => node instanceof TextNode;

export const elementOf = (node: XPathNode): XPathNode => (node instanceof TextNode ? node.parent : node);

export function documentOrder(a: XPathNode, b: XPathNode): number {
  filterMeter.spend(1);
  return elementOf(a).compare(elementOf(b)) || Number(isText(a)) - Number(isText(b));
}

/** Sorts the nodes and drops duplicates. */
export function inDocumentOrder(nodes: NodeSet): NodeSet {
  return nodes.toSorted(documentOrder).filter((node, index, sorted) => {
    const previous = sorted[index - 1];
    return !previous || documentOrder(previous, node) !== 0;
  });
}

/** Drops duplicates as it goes, since the parts together can be the square of the document. */
export function unionOf<Part>(parts: readonly Part[], nodesOf: (part: Part) => NodeSet): NodeSet {
  let [nodes, room] = [[] as XPathNode[], 10_000];
  for (const part of parts) {
    for (const node of nodesOf(part)) nodes.push(node);
    if (nodes.length > room) {
      nodes = [...inDocumentOrder(nodes)];
      room = Math.max(room, 2 * nodes.length);
    }
  }
  return inDocumentOrder(nodes);
}
