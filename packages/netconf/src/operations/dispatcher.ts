import { Datastore, metered, Operations } from '@yangcomb/core/host';
import {
  childElements,
  decodeXml,
  encodeXml,
  InstancePath,
  messagePath,
  RpcError,
  type Branch,
  type Text,
  type XmlElement,
} from '@yangcomb/data';
import { quote, type MessageNode, type OperationNode, type Schema } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { isElementOf, isKeyOf, pathOf } from '../content/elements.ts';
import type { NetconfSession } from '../session/session.ts';
import { ok } from '../wire/rpc.ts';
import { baseNamespace, yangNamespace } from '../wire/xml.ts';
import { Commits } from './commits.ts';
import { Editing } from './editing.ts';
import { Locking } from './locking.ts';
import { badParameter, Parameters, type Handler } from './parameters.ts';
import { Retrieval } from './retrieval.ts';
import { Subscriptions } from './subscriptions.ts';

function operationNamedBy(element: XmlElement, { node }: InstancePath): OperationNode | undefined {
  const children = 'children' in node ? node.children : [];
  return children.find(
    (child): child is OperationNode => (child.kind === 'rpc' || child.kind === 'action') && isElementOf(child, element),
  );
}

const inputOf = ({ children: [input] }: OperationNode): MessageNode => input as MessageNode;

/** Finds who carries out an operation: a handler of this package, or a plugin. */
@injectable()
export class Dispatcher {
  private readonly schema: Schema;
  private readonly handlers: ReadonlyMap<string, Handler>;

  constructor(
    @inject(Datastore) { schema }: Datastore,
    @inject(Operations) private readonly operations: Operations,
    @inject(Retrieval) retrieval: Retrieval,
    @inject(Editing) editing: Editing,
    @inject(Commits) commits: Commits,
    @inject(Locking) locking: Locking,
    @inject(Subscriptions) subscriptions: Subscriptions,
  ) {
    this.schema = schema;
    const groups = [retrieval, editing, commits, locking, subscriptions];
    this.handlers = new Map(groups.flatMap(({ handlers }) => Object.entries(handlers)));
  }

  /** Returns the content of the reply. */
  async run(element: XmlElement, session: NetconfSession): Promise<Text> {
    const root = InstancePath.root(this.schema);
    if (element.name === 'action' && element.namespace === yangNamespace) return this.action(element, root, session);
    const node = operationNamedBy({ ...element, namespace: element.namespace || baseNamespace }, root);
    if (!node) throw this.unknown(element);
    const handler = this.handlers.get(node.qualifiedName);
    if (!handler) return this.invoke(element, node, root, session);

    return this.operations.around(node.name, session, async () => {
      // It may have ended while a hook ran, and nobody would give back what it took now.
      if (!session.isOpen) throw new RpcError('operation-failed', 'the session has ended');
      return (await handler(new Parameters(element, inputOf(node), this.schema), session)) ?? ok;
    });
  }

  /** RFC 7950 7.15.2: an action stands inside the elements of its ancestors, which have only their keys. */
  private action(holder: XmlElement, path: InstancePath, session: NetconfSession): Promise<string> {
    const [element, second] = childElements(holder).filter((child) => !isKeyOf(path.node, child));
    if (!element) throw badParameter('missing-element', holder.name, `${quote(holder.name)} holds no action`);
    if (second) throw badParameter('bad-element', second.name, 'an rpc can hold only the way to one action');
    const node = path.isChild() ? operationNamedBy(element, path) : undefined;
    if (node) return this.invoke(element, node, path, session);
    const inner = metered(session.limits, () => pathOf(element, path, { withState: true }));
    return this.action(element, inner, session);
  }

  private async invoke(
    element: XmlElement,
    operation: OperationNode,
    parent: InstancePath,
    session: NetconfSession,
  ): Promise<string> {
    const node = inputOf(operation);
    const decode = (): Branch => decodeXml(childElements(element), messagePath(parent, node), { withState: true });
    const content = metered(session.limits, decode).withoutVoids();
    return encodeXml(await this.operations.invoke({ parent, node, content }, session), this.schema) || ok;
  }

  private unknown({ name, namespace }: XmlElement): RpcError {
    const namesake = this.schema.children.find((child) => child.kind === 'rpc' && child.name === name);
    const hint = namesake ? `; there is one in ${namesake.module.namespace}` : '';
    const message = `there is no operation ${quote(name)} in the namespace ${quote(namespace)}${hint}`;
    return badParameter('operation-not-supported', name, message);
  }
}
