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

export const documentOrder = (a: XPathNode, b: XPathNode): number =>
  elementOf(a).compare(elementOf(b)) || Number(isText(a)) - Number(isText(b));

/** Sorts the nodes and drops duplicates. */
export function inDocumentOrder(nodes: NodeSet): NodeSet {
  return nodes.toSorted(documentOrder).filter((node, index, sorted) => {
    const previous = sorted[index - 1];
    return !previous || documentOrder(previous, node) !== 0;
  });
}
