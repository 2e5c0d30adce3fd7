import type { DataNode, LeafListNode, LeafNode, ParentNode } from '../schema.ts';
import { argument, describe, splitName, YangError, type Statement } from '../syntax/statement.ts';
import type { LeafrefStep, LeafrefType, Route } from '../types/type.ts';
import type { Context } from './context.ts';
import type { LoadedModule } from './scopes.ts';

/** A leafref leads into a module that was only imported, so that one must be implemented too (RFC 7950 5.6.5). */
export class NeedsModule extends Error {
  constructor(readonly module: LoadedModule) {
    super(`module "${module.name}" must be implemented`);
  }
}

/** In the data tree an operation's parameters stand directly in the operation. */
function parentOf(node: DataNode | ParentNode): ParentNode | undefined {
  if (node.kind === 'root') return undefined;
  return node.kind === 'input' || node.kind === 'output' ? parentOf(node.dataParent) : node.dataParent;
}

/** Resolves the path of a leafref (RFC 7950 9.9.2) from the leaf that has it. */
export function resolveLeafref(
  statement: Statement,
  leaf: LeafNode | LeafListNode,
  { schema, scopes }: Context,
): Pick<LeafrefType, 'path' | 'route' | 'target'> {
  const tokens = argument(statement).match(/\.\.|[A-Za-z_][\w.:-]*|\S/g) ?? [];
  let position = 0;

  const fail = (reason: string): never => {
    throw new YangError(`${describe(statement)} of ${describe(leaf.statement)}: ${reason}`, statement);
  };
  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;
  function expect(...expected: string[]): void {
    for (const token of expected) if (!accept(token)) fail(`expected "${token}"`);
  }

  function child(parent: DataNode | ParentNode): DataNode {
    const reference = tokens[position++] ?? '';
    if (!/^\w/.test(reference)) fail('expected the name of a node');
    const [prefix, name] = splitName(reference);
    const moduleName = prefix === undefined ? leaf.module.name : scopes.resolve(reference, statement)[0].name;
    const found = 'dataChild' in parent ? parent.dataChild(moduleName, name) : undefined;
    if (found) return found;
    const module = scopes.modules.find((each) => each === schema.module(moduleName));
    if (module && !module.implemented) throw new NeedsModule(module);
    return fail(`there is no node "${reference}"`);
  }

  function climb(): { up: number; top: DataNode | ParentNode } {
    let top: DataNode | ParentNode = leaf;
    let up = 0;
    do {
      expect('..', '/');
      top = parentOf(top) ?? fail('it climbs above the root');
      up++;
    } while (tokens[position] === '..');
    return { up, top };
  }

  function descend<Step>(top: DataNode | ParentNode, stepOf: (node: DataNode) => Step): [Step[], DataNode] {
    let node = child(top);
    const steps = [stepOf(node)];
    while (accept('/')) steps.push(stepOf((node = child(node))));
    return [steps, node];
  }

  function predicate(list: DataNode): LeafrefStep['predicates'][number] {
    const key = child(list);
    if (list.kind !== 'list' || key.kind !== 'leaf')
      return fail(`a predicate needs a leaf of a list, not "${key.name}"`);
    expect('=', 'current', '(', ')', '/');
    const { up, top } = climb();
    const [down, end] = descend(top, (node) => node);
    if (!('type' in end)) fail(`"${end.name}" is not a leaf`);
    expect(']');
    return { leaf: key, equals: { up, down } };
  }

  const { up, top } = accept('/') ? { up: 'root' as const, top: schema } : climb();
  const [down, target] = descend(top, (node): LeafrefStep => {
    const predicates = [];
    while (accept('[')) predicates.push(predicate(node));
    return { node, predicates };
  });
  if (position < tokens.length) fail(`unexpected "${tokens[position] ?? ''}"`);
  if (target.kind !== 'leaf' && target.kind !== 'leaf-list')
    return fail(`"${target.name}" is not a leaf or a leaf-list`);
  return { path: argument(statement), route: { up, down } satisfies Route<LeafrefStep>, target };
}
