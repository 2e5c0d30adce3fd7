import type { OperationNode, DataNode, ParentNode, SchemaNode } from '@yangcomb/yang';
import { describeNode } from './descriptions.ts';
import type { Option } from './words.ts';

export interface NodeOption<Node = DataNode> extends Option {
  readonly node: Node;
}

export const operationsIn = ({ children }: ParentNode): OperationNode[] =>
  children.filter((child): child is OperationNode => child.kind === 'rpc' || child.kind === 'action');

const names = new WeakMap<SchemaNode, string>();

/** A node's name, with its module only if a sibling has the same one. */
export function nameOf(node: SchemaNode): string {
  let name = names.get(node);
  if (name === undefined) {
    const siblings = [...node.dataParent.dataChildren, ...operationsIn(node.dataParent)];
    name = siblings.some((other) => other !== node && other.name === node.name) ? node.qualifiedName : node.name;
    names.set(node, name);
  }
  return name;
}

export const optionOf = <Node extends SchemaNode>(node: Node, refusal?: string): NodeOption<Node> => ({
  node,
  word: nameOf(node),
  fullName: node.qualifiedName,
  get help() {
    return describeNode(node);
  },
  refusal,
});

/** Says why a node may not be named at some place in a command, if it may not. */
export type Rule = (node: DataNode) => string | undefined;

export const anyNode: Rule = () => undefined;
export const notKey: Rule = (node) =>
  node.kind === 'leaf' && node.isKey ? 'is a key, whose value follows the name of its list' : undefined;
export const configuration: Rule = (node) => (node.config ? undefined : 'is state, not configuration');
export const writable: Rule = (node) => configuration(node) ?? notKey(node);

export const childOptions = (parent: ParentNode, rule: Rule): NodeOption[] =>
  parent.dataChildren.map((node) => optionOf(node, rule(node)));
