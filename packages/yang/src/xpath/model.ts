import type { DataNode, LeafListNode, LeafNode, ListNode, Module, ParentNode, Schema } from '../schema.ts';
import type { SimpleType, Value } from '../types/type.ts';

/**
 * A node of the accessible tree (RFC 7950 6.4.1). Two objects may stand for the same node: `compare` tells. Every call
 * counts as a read that validation must track, so an expression asks for no more than it needs.
 */
export interface XPathNode {
  readonly schema: DataNode | ParentNode;
  readonly parent: XPathNode | undefined;
  /** The instances of one of the schema's `dataChildren`, in document order. */
  children(schema: DataNode): readonly XPathNode[];
  /** The entry of a child list that has these canonical key texts, found without a scan. */
  entry(list: ListNode, keyText: (key: LeafNode) => string): XPathNode | undefined;
  /** The canonical text of a leaf or a leaf-list entry; undefined for any other node. */
  text(): string | undefined;
  /** The built-in type of that text, through any unions and leafrefs. */
  type(): SimpleType | undefined;
  /** The nodes that a leafref or an instance-identifier refers to, in document order. */
  dereference(): readonly XPathNode[];
  /** Negative if this node comes first in document order, and zero for the same node. */
  compare(other: XPathNode): number;
}

/** What the names in an expression mean. */
export interface XPathScope {
  readonly schema: Schema;
  /** The module of a prefix. Without one: the module in which the expression is written, as identities need. */
  moduleOf(prefix: string | undefined): Module | undefined;
  /** The module of a node name that has no prefix. If undefined, it is that of its parent, or at the top, any. */
  readonly defaultModule: Module | undefined;
  /** For a client's filter: what a string means as a value of a leaf. Every spelling of a value is then equal to it. */
  readonly valueFor?: (leaf: LeafNode | LeafListNode, text: string) => Value | undefined;
}

export type XPathValue = boolean | number | string | readonly XPathNode[];

export interface XPath {
  readonly text: string;
  /** True only if its value is the same at every node of a tree. */
  readonly isAbsolute: boolean;
  /** `node` is both the context node and `current()`. */
  evaluate(node: XPathNode): XPathValue;
  /** The result as a boolean. */
  test(node: XPathNode): boolean;
}

/** An expression that is malformed, or that names an unknown prefix or function. */
export class XPathError extends Error {
  override readonly name = 'XPathError';
}
