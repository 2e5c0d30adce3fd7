import type { LeafNode, ListNode, SchemaNode } from '../schema.ts';
import { all, argument, describe, YangError, type Statement } from '../syntax/statement.ts';
import type { Scopes } from './scopes.ts';

function findLeaf(path: string, list: ListNode, statement: Statement, scopes: Scopes): LeafNode {
  const fail = (reason: string): never => {
    throw new YangError(`${describe(statement)}: ${reason}`, statement);
  };
  let node: SchemaNode = list;
  for (const reference of path.split('/')) {
    if (node.kind === 'list' && node !== list) fail(`it leads into the nested list "${node.name}"`);
    const [module, name] = scopes.resolve(reference, statement);
    const children: readonly SchemaNode[] = 'children' in node ? node.children : [];
    // In a grouping, the writer's own prefix names the nodes of whichever module uses it.
    const modules: string[] = [module.name, ...(module === scopes.owner(statement) ? [list.module.name] : [])];
    node =
      children.find((child) => child.name === name && modules.includes(child.module.name)) ??
      fail(`there is no node "${reference}"`);
  }
  return node.kind === 'leaf' ? node : fail(`"${node.name}" is not a leaf`);
}

export const compileUniques = (list: ListNode, scopes: Scopes): LeafNode[][] =>
  all(list.statement, 'unique').map((statement) => {
    const paths = argument(statement).trim().split(/\s+/);
    const leaves = paths.map((path) => findLeaf(path, list, statement, scopes));
    if (new Set(leaves.map(({ config }) => config)).size > 1) {
      throw new YangError(`${describe(statement)} mixes configuration and state`, statement);
    }
    return leaves;
  });
