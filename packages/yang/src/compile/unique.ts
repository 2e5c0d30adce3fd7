import type { LeafNode, SchemaNode } from '../schema.ts';
import { faultAt } from '../syntax/faults.ts';
import { all, argument, describe, YangError, type Statement } from '../syntax/statement.ts';
import type { Context } from './context.ts';
import type { Draft } from './draft.ts';
import type { Scopes } from './scopes.ts';

function findLeaf(path: string, list: Draft, statement: Statement, scopes: Scopes): Draft {
  const fail = (reason: string, missing?: string): never => {
    throw faultAt(statement, `${describe(statement)}: ${reason}`, missing);
  };
  let node = list;
  for (const reference of path.split('/')) {
    if (node.kind === 'list' && node !== list) fail(`it leads into the nested list "${node.name}"`);
    const [module, name] = scopes.resolve(reference, statement);
    // In a grouping, the writer's own prefix names the nodes of whichever module uses it.
    const modules: string[] = [module.name, ...(module === scopes.owner(statement) ? [list.module.name] : [])];
    node =
      node.children.find((child) => child.name === name && modules.includes(child.module.name)) ??
      fail(`there is no node "${reference}"`, name);
  }
  return node.kind === 'leaf' ? node : fail(`"${node.name}" is not a leaf`);
}

/** Leaves out a constraint on a leaf that a feature or a deviation has removed: no entry can break it. */
export const compileUniques = (
  list: Draft,
  built: ReadonlyMap<Draft, SchemaNode>,
  { scopes, faults }: Context,
): LeafNode[][] =>
  faults.map(all(list.statement, 'unique'), (statement) => {
    const paths = argument(statement).trim().split(/\s+/);
    const leaves = paths.map((path) => built.get(findLeaf(path, list, statement, scopes)));
    if (!leaves.every((leaf) => leaf?.kind === 'leaf')) return undefined;
    if (new Set(leaves.map(({ config }) => config)).size > 1) {
      throw new YangError(`${describe(statement)} mixes configuration and state`, statement);
    }
    return leaves;
  });
