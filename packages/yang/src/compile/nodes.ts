import type { ChoiceNode, DataNode, ListNode, ParentNode, Schema, SchemaNode } from '../schema.ts';
import { MissingError, type Faults } from '../syntax/faults.ts';
import { all, argument, describe, first, property, YangError, type Statement } from '../syntax/statement.ts';
import { indexChildren } from './children.ts';
import { Conditions } from './conditions.ts';
import type { Context } from './context.ts';
import type { Draft } from './draft.ts';
import { extensionsIn } from './extensions.ts';
import type { Mutable } from './mutable.ts';
import { statusOf } from './status.ts';
import { compileUniques } from './unique.ts';

type Parent = SchemaNode['parent'];

const messageKinds = ['rpc', 'action', 'notification'];

export const isInMessage = (node: SchemaNode | Schema): boolean =>
  node.kind !== 'root' && (messageKinds.includes(node.kind) || isInMessage(node.parent));

function configOf({ kind, statement }: Draft, parent: Parent, faults: Faults): boolean {
  if (messageKinds.includes(kind) || isInMessage(parent)) return false;
  const inherited = parent.kind === 'root' || parent.config;
  const own = first(statement, 'config');
  if (own?.argument === 'true' && !inherited) {
    faults.add(new YangError(`${describe(statement)} is "config true" inside a node that is "config false"`, own));
  }
  return inherited && own?.argument !== 'false';
}

/** The properties that only some kinds of node have. Types and defaults need the whole tree, and come later. */
function specifics(kind: Draft['kind'], statement: Statement): object {
  const mandatory = property(statement, 'mandatory') === 'true';
  const units = property(statement, 'units');
  const counts = {
    minElements: Number(property(statement, 'min-elements') ?? 0),
    maxElements: Number(property(statement, 'max-elements')) || Infinity,
    orderedByUser: property(statement, 'ordered-by') === 'user',
  };
  switch (kind) {
    case 'container':
      return { presence: first(statement, 'presence') !== undefined };
    case 'list':
      return { ...counts, keys: [], uniques: [] };
    case 'leaf':
      return { mandatory, units, isKey: false, type: undefined, default: undefined };
    case 'leaf-list':
      return { ...counts, units, type: undefined, defaults: [] };
    case 'anydata':
    case 'anyxml':
    case 'choice':
      return { mandatory };
    default:
      return {};
  }
}

function findDefaultCase(choice: Mutable<ChoiceNode>, draft: Draft, faults: Faults): void {
  const statement = first(draft.statement, 'default');
  const name = statement && argument(statement).replace(/^.*:/, '');
  if (statement && !draft.children.some((child) => child.name === name)) {
    faults.add(
      new MissingError(name ?? '', `${describe(draft.statement)} has no case "${argument(statement)}"`, statement),
    );
  }
  choice.defaultCase = choice.children.find((child) => child.name === name);
}

/** Turns drafts into the schema's nodes, leaving out those that features or deviations remove. */
export function buildNodes(roots: readonly Draft[], context: Context): void {
  const conditions = new Conditions(context);
  const built = new Map<Draft, SchemaNode>();
  const statementsOf = (draft: Draft): Statement[] => [draft.statement, ...draft.origins.map((each) => each.statement)];

  function build(draft: Draft, parent: Parent): SchemaNode {
    const { kind, name, module, statement } = draft;
    const inChoice = parent.kind === 'choice' || parent.kind === 'case';
    const node = {
      kind,
      name,
      module,
      qualifiedName: `${module.name}:${name}`,
      parent,
      dataParent: inChoice ? parent.dataParent : parent,
      cases: inChoice ? [...parent.cases, ...(parent.kind === 'case' ? [parent] : [])] : [],
      config: configOf(draft, parent, context.faults),
      status: statusOf(statementsOf(draft), parent.kind === 'root' ? undefined : parent.status),
      description: property(statement, 'description'),
      whens: [...(inChoice ? parent.whens : []), ...conditions.whens(draft)],
      musts: conditions.musts(draft),
      ifFeatures: statementsOf(draft).flatMap((each) => all(each, 'if-feature').map(argument)),
      extensions: statementsOf(draft).flatMap((each) => extensionsIn(each, context)),
      statement,
      ...specifics(kind, statement),
    } as Partial<SchemaNode> as SchemaNode;
    if (!isTerminal(node)) addChildren(node, draft.children);
    if (node.kind === 'choice') findDefaultCase(node, draft, context.faults);
    if (node.kind === 'list') (node as Mutable<ListNode>).uniques = compileUniques(draft, built, context);
    built.set(draft, node);
    return node;
  }

  function addChildren(parent: Parent, drafts: readonly Draft[]): void {
    const enabled = drafts.filter(
      (draft) => statementsOf(draft).map(context.isEnabled).every(Boolean) && !draft.unsupported,
    );
    (parent as Mutable<ParentNode>).children = enabled.map((draft) => build(draft, parent));
    if (parent.kind !== 'choice' && parent.kind !== 'case') indexChildren(parent, context);
  }

  addChildren(context.schema, roots);
}

const isTerminal = (node: SchemaNode): node is Exclude<DataNode, ParentNode> =>
  ['leaf', 'leaf-list', 'anydata', 'anyxml'].includes(node.kind);
