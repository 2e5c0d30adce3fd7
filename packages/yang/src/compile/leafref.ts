import { isDataNode } from '../schema.ts';
import type { DataNode, LeafListNode, LeafNode, OperationNode, ParentNode, SchemaNode } from '../schema.ts';
import { faultAt } from '../syntax/faults.ts';
import { argument, describe, splitName, type Statement } from '../syntax/statement.ts';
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
export function parentOf(node: DataNode | ParentNode): ParentNode | undefined {
  if (node.kind === 'root') return undefined;
  return node.kind === 'input' || node.kind === 'output' ? parentOf(node.dataParent) : node.dataParent;
}

/** Where a route turns downwards. */
interface Start {
  readonly up: number | 'root';
  readonly top: DataNode | ParentNode;
}

/** The input, output or notification at or above `top`, with the node whose name stands for it in a path. */
function enclosingMessage(top: ParentNode, up: number): (Start & { owner: SchemaNode }) | undefined {
  if (top.kind === 'root') return undefined;
  if (isDataNode(top)) return enclosingMessage(top.dataParent, up + 1);
  return { up, top, owner: top.kind === 'notification' ? top : (top.parent as OperationNode) };
}

/** Resolves the path of a leafref (RFC 7950 9.9.2) from the leaf that has it. */
export function resolveLeafref(
  statement: Statement,
  leaf: LeafNode | LeafListNode,
  { schema, scopes }: Context,
): Pick<LeafrefType, 'path' | 'route' | 'target'> {
  const tokens = argument(statement).match(/\.\.|[A-Za-z_][\w.:-]*|\S/g) ?? [];
  const message = enclosingMessage(leaf.dataParent, 1);
  let position = 0;

  const fail = (reason: string, missing?: string): never => {
    throw faultAt(statement, `${describe(statement)} of ${describe(leaf.statement)}: ${reason}`, missing);
  };
  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;
  function expect(...expected: string[]): void {
    for (const token of expected) if (!accept(token)) fail(`expected "${token}"`);
  }

  function nextName(): [moduleName: string, name: string] {
    const reference = tokens[position] ?? '';
    if (!/^\w/.test(reference)) fail('expected the name of a node');
    const [prefix, name] = splitName(reference);
    return [prefix === undefined ? leaf.module.name : scopes.resolve(reference, statement)[0].name, name];
  }

  function child(parent: DataNode | ParentNode): DataNode {
    const [moduleName, name] = nextName();
    const reference = tokens[position++] ?? '';
    const found = 'dataChild' in parent ? parent.dataChild(moduleName, name) : undefined;
    if (found) return found;
    const module = scopes.modules.find((each) => each === schema.module(moduleName));
    if (module && !module.implemented) throw new NeedsModule(module);
    return fail(`there is no node "${reference}"`, name);
  }

  function climb(): Start {
    let top: DataNode | ParentNode = leaf;
    let up = 0;
    do {
      expect('..', '/');
      top = parentOf(top) ?? fail('it climbs above the root');
      up++;
    } while (tokens[position] === '..');
    return { up, top };
  }

  function descend<Step>({ up, top }: Start, stepOf: (node: DataNode) => Step): [Route<Step>, LeafNode | LeafListNode] {
    const down: Step[] = [];
    let node = top;
    do {
      // No data node leads into the leaf's own operation or notification, so the route climbs to that instead.
      if (message?.owner.dataParent === node && nextName().join(':') === message.owner.qualifiedName) {
        position++;
        expect('/');
        return descend(message, stepOf);
      }
      down.push(stepOf((node = child(node))));
    } while (accept('/'));
    return 'type' in node ? [{ up, down }, node] : fail(`"${node.name}" is not a leaf or a leaf-list`);
  }

  function predicate(list: DataNode): LeafrefStep['predicates'][number] {
    const key = child(list);
    if (list.kind !== 'list' || key.kind !== 'leaf') {
      return fail(`a predicate needs a leaf of a list, not "${key.name}"`);
    }
    expect('=', 'current', '(', ')', '/');
    const [equals] = descend(climb(), (node) => node);
    expect(']');
    return { leaf: key, equals };
  }

  const [route, target] = descend(accept('/') ? { up: 'root', top: schema } : climb(), (node): LeafrefStep => {
    const predicates = [];
    while (accept('[')) predicates.push(predicate(node));
    return { node, predicates };
  });
  if (position < tokens.length) fail(`unexpected "${tokens[position] ?? ''}"`);
  return { path: argument(statement), route, target };
}
