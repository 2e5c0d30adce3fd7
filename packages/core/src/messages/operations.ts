import {
  checkMessage,
  messageCursor,
  messagePath,
  RpcError,
  View,
  type Branch,
  type InstancePath,
  type Message,
} from '@yangcomb/data';
import { causeOf, schemaPath, type MessageNode, type OperationNode } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import type { Session } from '../commit/session.ts';
import { Customizers } from '../host/customizers.ts';
import { Datastore } from '../host/datastore.ts';
import { bind } from '../model/bind.ts';
import type { Mapping } from '../model/mapping.ts';
import { unbindMembers } from '../model/unbind.ts';
import { NamingContext } from '../names/naming-context.ts';
import type { OperationHandler } from '../plugin/messages.ts';
import { Logger, StartupError } from '../plugin/services.ts';
import { Reading } from '../read/reading.ts';
import { failureAt, type Provided } from '../registry.ts';

interface Handler extends Provided<OperationHandler<unknown, unknown>> {
  readonly input: Mapping<MessageNode>;
  readonly output: Mapping<MessageNode>;
}

/** The plugins' rpcs and actions, and their hooks around every operation. */
@injectable()
export class Operations {
  private readonly handlers = new Map<OperationNode, Handler>();

  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Logger) private readonly logger: Logger,
  ) {
    for (const provided of customizers.operations) {
      const [input, output] = customizers.mappings.findOperation(provided.customizer.operation) ?? [];
      if (!input || !output) continue;
      const node = input.node.dataParent as OperationNode;
      const rival = this.handlers.get(node)?.plugin;
      if (rival)
        throw new StartupError(
          `the plugins "${rival}" and "${provided.plugin}" both have a handler for ${schemaPath(node)}`,
        );
      this.handlers.set(node, { ...provided, input, output });
    }
  }

  /** Those that have a handler. */
  get all(): OperationNode[] {
    return [...this.handlers.keys()];
  }

  /** Runs a standard operation between the plugins' hooks. `operation` is its name in NETCONF. */
  async around<T>(operation: string, { user, protocol }: Session, action: () => Promise<T>): Promise<T> {
    const call = { operation, user, protocol };
    let failure: Error | undefined;
    try {
      for (const hook of this.customizers.operationHooks) await refusing(() => hook.before?.(call));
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
  invoke(input: Message, session: Session): Promise<Branch> {
    const node = input.node.dataParent as OperationNode;
    return this.around(node.qualifiedName, session, async () => {
      const handler = this.handlers.get(node);
      if (!handler) throw new RpcError('operation-not-supported', `no plugin implements "${node.qualifiedName}"`);
      await this.requireParent(input.parent);
      const [first, ...related] = checkMessage(input, this.datastore.running);
      if (first) throw first.with({ related });
      return this.call(handler, input, session);
    });
  }

  private async call({ customizer, input, output }: Handler, message: Message, client: Session): Promise<Branch> {
    const { parent } = message;
    const { running } = this.datastore;
    const { readers, mappings } = this.customizers;
    const reading = new Reading({ readers, mappings, running, names: (scope) => this.naming.names(scope) });
    try {
      const value = bind(messageCursor(message, running), input);
      const result = await customizer.invoke(value, Object.assign(reading.contextAt(parent), { client }));
      const content = unbindMembers(result ?? {}, output, messagePath(parent, output.node));
      const [fault] = checkMessage({ parent, node: output.node, content }, this.datastore.running);
      if (fault) throw new Error(`its output does not fit the model: ${fault.describe()}`);
      return content;
    } catch (error) {
      throw failureAt(parent, error, `run ${output.node.dataParent.kind === 'rpc' ? 'the rpc' : 'the action'}`);
    }
  }

  /** An action may be on an instance that only the dataplane has. */
  private async requireParent(path: InstancePath): Promise<void> {
    if (new View(this.datastore.running).at(path)) return;
    const view = new View(await this.datastore.read(path, 'dataplane'));
    view.showsState = true;
    if (!view.at(path)) throw new RpcError('data-missing', 'it does not exist', { path });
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
