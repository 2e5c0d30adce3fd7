import { RpcError, type ChildPath } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { forEachConcurrently } from '../concurrency.ts';
import { ConfigContext } from '../model/context.ts';
import type { NameScope, WritableNames } from '../names/names.ts';
import type { NamingContext } from '../names/naming-context.ts';
import type { Awaitable, WriteContext } from '../plugin/customizers.ts';
import { UnknownOutcomeError } from '../plugin/services.ts';
import { failureAt } from '../registry.ts';
import { inverseOf, type Operation } from './operation.ts';
import type { Plan } from './plan.ts';
import type { Subject } from './subject.ts';

type Action = (context: WriteContext) => Awaitable<unknown>;

class OperationContext extends ConfigContext implements WriteContext {
  readonly compensations: (() => Awaitable<unknown>)[] = [];
  undo: Action | undefined;

  constructor(
    { writers, cursor, path }: Subject,
    private readonly naming: NamingContext,
  ) {
    super(writers.mappings, cursor.view, path);
  }

  names(scope: NameScope): WritableNames {
    return this.naming.names(scope, { onChange: (undo) => this.onFailure(undo) });
  }

  onFailure(undo: () => Awaitable<unknown>): void {
    this.compensations.push(undo);
  }

  undoWith(undo: Action): void {
    this.undo = undo;
  }
}

function call(operation: Operation, context: WriteContext): Awaitable<void> {
  const { writer, value } = operation.subject;
  if (operation.kind === 'update') return writer.customizer.update?.(operation.old.value, value, context);
  return writer.customizer[operation.kind](value, context);
}

const waitingFor = (path: ChildPath): RpcError =>
  new RpcError('operation-failed', `it waits for ${path.toString()}`, { mentions: [path] });

/**
 * Runs a plan on the dataplane, and can take it back. It removes nothing from under an instance that has failed to go,
 * since a dataplane may keep such an orphan where no initializer can see it.
 */
export class Execution {
  /** One error for each instance that may not be as it was, by the id of its path. */
  readonly doubts = new Map<string, RpcError>();
  private readonly done: Operation[][] = [];
  /** For the operations that are not to be undone by their inverse. */
  private readonly undos = new Map<Operation, Action>();
  /** By the id of an instance that must stay for now, the one that may still need it. */
  private readonly held = new Map<string, ChildPath>();

  constructor(
    private readonly plan: Plan,
    private readonly naming: NamingContext,
  ) {}

  /** Throws the first failure, once no call is in flight. */
  async apply(): Promise<void> {
    for (const batch of this.plan.batches) {
      const succeeded = new Set<Operation>();
      try {
        await forEachConcurrently(batch, async (operation) => {
          await this.perform(operation);
          succeeded.add(operation);
        });
      } finally {
        this.done.push(batch.filter((operation) => succeeded.has(operation)));
      }
    }
  }

  /** Goes on after a failure, and skips only what must wait for the operation that failed. Returns why each was not done. */
  async applyWhatCan(): Promise<Map<Operation, RpcError>> {
    const { plan } = this;
    const failures = new Map<Operation, RpcError>();
    for (const batch of plan.batches) {
      await forEachConcurrently(batch, async (operation) => {
        const { path } = operation.subject;
        const isDelete = operation.kind === 'delete';
        const obstacle = isDelete
          ? this.held.get(path.id)
          : plan.prerequisitesOf(operation).find((each) => failures.has(each))?.subject.path;
        try {
          if (obstacle) throw waitingFor(obstacle);
          await this.perform(operation);
        } catch (error) {
          if (isDelete) this.holdSupports(operation);
          failures.set(operation, failureAt(path, error, 'restore it'));
        }
      });
    }
    return failures;
  }

  /** Undoes all that succeeded, in reverse, which also gives a dataplane that reuses its handles the old ones back. */
  async undo(): Promise<void> {
    for (const batch of this.done.splice(0).reverse()) {
      await forEachConcurrently(batch.reverse(), async (operation) => {
        const obstacle = this.held.get(operation.subject.path.id);
        try {
          if (obstacle) throw waitingFor(obstacle);
          await this.perform(inverseOf(operation), this.undos.get(operation));
        } catch (error) {
          this.doubt(operation, error);
        }
      });
    }
  }

  private async perform(operation: Operation, action: Action = (context) => call(operation, context)): Promise<void> {
    const context = new OperationContext(operation.subject, this.naming);
    const { writers, writer } = operation.subject;
    try {
      await action(context);
      writers.countCall(writer, 'succeeded');
      if (context.undo) this.undos.set(operation, context.undo);
    } catch (error) {
      writers.countCall(writer, 'failed');
      if (error instanceof UnknownOutcomeError) this.doubt(operation, error);
      for (const compensate of context.compensations.reverse()) {
        try {
          await compensate();
        } catch (failure) {
          this.doubt(operation, failure);
        }
      }
      throw failureAt(operation.subject.path, error, `${operation.kind} it`);
    }
  }

  private holdSupports(operation: Operation): void {
    for (const { subject } of this.plan.supportsOf(operation)) this.held.set(subject.path.id, operation.subject.path);
  }

  private doubt(operation: Operation, error: unknown): void {
    const { path } = operation.subject;
    if (operation.kind !== 'delete') this.holdSupports(operation);
    const message = `it is in doubt until the dataplane has been reconciled: ${causeOf(error)}`;
    const mentions = error instanceof RpcError ? error.mentions : [];
    this.doubts.set(path.id, new RpcError('rollback-failed', message, { path, mentions }));
  }
}
