import {
  isDataNode,
  type DataNode,
  type LeafNode,
  type ListNode,
  type ParentNode,
  type SchemaNode,
} from '../schema.ts';
import { MissingError, type Faults } from '../syntax/faults.ts';
import { argument, describe, first, YangError } from '../syntax/statement.ts';
import type { Context } from './context.ts';
import type { Mutable } from './mutable.ts';

/** The nodes that share one namespace of names: choices are among them, and cases are looked through. */
const flatten = (nodes: readonly SchemaNode[]): SchemaNode[] =>
  nodes.flatMap((node) =>
    node.kind === 'choice' ? [node, ...node.children.flatMap(({ children }) => flatten(children))] : [node],
  );

function refuseDuplicates(nodes: readonly SchemaNode[], faults: Faults): void {
  const seen = new Map<string, SchemaNode>();
  for (const node of nodes) {
    const other = seen.get(node.qualifiedName)?.statement;
    if (other) {
      faults.add(
        new YangError(`the name "${node.name}" is already taken, at ${other.file}:${other.line}`, node.statement),
      );
    } else {
      seen.set(node.qualifiedName, node);
    }
  }
}

function findKeys(list: ListNode, { scopes, faults }: Context): LeafNode[] {
  const statement = first(list.statement, 'key');
  if (!statement) return [];
  const references = argument(statement).trim().split(/\s+/);
  return faults.map(references, (reference) => {
    const [, name] = scopes.resolve(reference, statement);
    const leaf = list.children.find((child) => child.name === name && child.module === list.module);
    if (leaf?.kind !== 'leaf')
      throw new MissingError(name, `${describe(list.statement)} has no key leaf "${name}"`, statement);
    if (leaf.isKey) throw new YangError(`the key "${name}" is named twice`, statement);
    return Object.assign(leaf, { isKey: true, mandatory: false });
  });
}

/** Gives a parent its `dataChildren`, and each of those its slot. */
export function indexChildren(parent: Mutable<ParentNode>, context: Context): void {
  const nodes = flatten(parent.children);
  refuseDuplicates(nodes, context.faults);
  for (const node of nodes) if (node.kind === 'choice') refuseDuplicates(node.children, context.faults);

  const keys = parent.kind === 'list' ? (parent.keys = findKeys(parent, context)) : [];
  parent.dataChildren = [...new Set([...keys, ...nodes.filter(isDataNode)])];

  const byModule = new Map<string, Map<string, DataNode>>();
  parent.dataChildren.forEach((child: Mutable<DataNode>, slot) => {
    child.slot = slot;
    const byName = byModule.get(child.module.name) ?? new Map<string, DataNode>();
    byModule.set(child.module.name, byName.set(child.name, child));
  });
  parent.dataChild = (moduleName, name) => byModule.get(moduleName)?.get(name);
}
