import {
  checkMessage,
  InstancePath,
  merge,
  messageCursor,
  messagePath,
  RpcError,
  View,
  type Branch,
  type Message,
} from '@yangcomb/data';
import { causeOf, type OperationNode } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Guard } from '../access/guard.ts';
import type { Session } from '../commit/session.ts';
import { Customizers } from '../host/customizers.ts';
import { Datastore } from '../host/datastore.ts';
import { bind } from '../model/bind.ts';
import { unbindMembers } from '../model/unbind.ts';
import { NamingContext } from '../names/naming-context.ts';
import { pauseIfDue } from '../pacing.ts';
import { Logger } from '../plugin/services.ts';
import { Reading } from '../read/reading.ts';
import { failureAt, throwAll } from '../registry.ts';
import type { Handler } from './handlers.ts';

/** Where the standard operations are defined that `ietf-netconf` does not have. */
const standardModules: Partial<Record<string, string>> = {
  'get-data': 'ietf-netconf-nmda',
  'edit-data': 'ietf-netconf-nmda',
  'get-schema': 'ietf-netconf-monitoring',
  'create-subscription': 'notifications',
};

/** The plugins' rpcs and actions, and their hooks around every operation. */
@injectable()
export class Operations {
  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Logger) private readonly logger: Logger,
    @inject(Guard) private readonly guard: Guard,
  ) {}

  /** Those that have a handler. */
  get all(): OperationNode[] {
    return [...this.customizers.operations.keys()];
  }

  /** Runs a standard operation between the plugins' hooks, if the session may. `name` is its name in NETCONF. */
  async around<T>(name: string, session: Session, action: () => Promise<T>): Promise<T> {
    const qualifiedName = `${standardModules[name] ?? 'ietf-netconf'}:${name}`;
    const root = InstancePath.root(this.datastore.schema);
    this.guard.rightsOf(session).checkOperation(qualifiedName, root);
    return this.hooked(name, session, action);
  }

  private async hooked<T>(operation: string, { user, protocol }: Session, action: () => Promise<T>): Promise<T> {
    const call = { operation, user, protocol };
    let failure: Error | undefined;
    try {
      for (const hook of this.customizers.operationHooks) await refusing(() => hook.before?.(call));
      await pauseIfDue();
      return await action();
    } catch (error) {
      failure = error as Error;
      throw error;
    } finally {
      for (const hook of this.customizers.operationHooks) {
        await refusing(() => hook.after?.(call, failure)).catch((error: unknown) =>
          this.logger.error(`a hook after ${operation} failed: ${causeOf(error)}`),
        );
      }
    }
  }

  /** Validates the input, calls the handler between the hooks, and returns its validated output. */
  async invoke(input: Message, session: Session): Promise<Branch> {
    const node = input.node.dataParent as OperationNode;
    this.guard.rightsOf(session).checkOperation(node, input.parent);
    return this.hooked(node.qualifiedName, session, async () => {
      const handler = this.customizers.operations.get(node);
      if (!handler) throw new RpcError('operation-not-supported', `no plugin implements "${node.qualifiedName}"`);
      const tree = await this.treeWith(input.parent);
      throwAll(checkMessage(input, tree));
      return this.call(handler, input, tree, session);
    });
  }

  private async call(handler: Handler, message: Message, tree: Branch, client: Session): Promise<Branch> {
    const { customizer, input, output } = handler;
    const { parent } = message;
    const { running } = this.datastore;
    const { readers, mappings } = this.customizers;
    const cached = new Map([[Guard, this.guard.rightsOf(client)]]);
    const reading = new Reading({ readers, mappings, running, cached, names: (scope) => this.naming.names(scope) });
    try {
      const value = bind(messageCursor(message, tree), input);
      const result = await customizer.invoke(value, Object.assign(reading.contextAt(parent), { client }));
      const content = unbindMembers(result ?? {}, output, messagePath(parent, output.node));
      // A model can say in its prose that there may be no output, as that of active-route does.
      const [fault] = result === undefined ? [] : checkMessage({ parent, node: output.node, content }, tree);
      if (fault) throw new Error(`its output does not fit the model: ${fault.describe()}`);
      return content;
    } catch (error) {
      throw failureAt(parent, error, `run ${output.node.dataParent.kind === 'rpc' ? 'the rpc' : 'the action'}`);
    }
  }

  /** An action may be on an instance that only the dataplane has, and a `when` in it may look at that one's leaves. */
  private async treeWith(path: InstancePath): Promise<Branch> {
    const { running } = this.datastore;
    if (new View(running).at(path)) return running;
    // The way to a key spares the readers below an entry, such as that of a RIB's routes.
    const key = path.node.kind === 'list' ? path.node.keys[0] : undefined;
    const found = await this.datastore.read(key ? path.child(key) : path, 'dataplane');
    const view = new View(found);
    view.showsState = true;
    if (!view.at(path)) throw new RpcError('data-missing', 'it does not exist', { path });
    return merge(running, found);
  }
}

/** Whatever a hook throws refuses the operation. */
async function refusing(call: () => unknown): Promise<void> {
  try {
    await call();
  } catch (error) {
    throw error instanceof RpcError ? error : new RpcError('access-denied', causeOf(error), { cause: error });
  }
}
