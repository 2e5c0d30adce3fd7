import { RpcError } from '@yangcomb/data';
import { forEachConcurrently } from '../concurrency.ts';
import { ConfigContext } from '../model/context.ts';
import type { NameScope, WritableNames } from '../names/names.ts';
import type { NamingContext } from '../names/naming-context.ts';
import type { Awaitable, WriteContext } from '../plugin/customizers.ts';
import { failureAt } from '../registry.ts';
import { inverseOf, type Operation } from './operation.ts';
import type { Subject } from './subject.ts';

class OperationContext extends ConfigContext implements WriteContext {
  readonly compensations: (() => Awaitable<unknown>)[] = [];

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
}

function call(operation: Operation, context: WriteContext): Awaitable<void> {
  const { writer, value } = operation.subject;
  if (operation.kind === 'update') return writer.customizer.update?.(operation.old.value, value, context);
  return writer.customizer[operation.kind](value, context);
}

/** Runs operations on the dataplane, and can take them back. */
export class Execution {
  /** One error for each instance that could not be put back as it was. */
  readonly doubts: RpcError[] = [];
  private readonly done: Operation[][] = [];

  constructor(private readonly naming: NamingContext) {}

  /** Throws the first failure, once no call is in flight. */
  async apply(batches: readonly (readonly Operation[])[]): Promise<void> {
    for (const batch of batches) {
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

  /** Undoes all that succeeded, in reverse, which also gives a dataplane that reuses its handles the old ones back. */
  async undo(): Promise<void> {
    for (const batch of this.done.splice(0).reverse()) {
      await forEachConcurrently(batch.reverse(), (operation) =>
        this.perform(inverseOf(operation)).catch((error: unknown) => this.doubt(operation, error)),
      );
    }
  }

  private async perform(operation: Operation): Promise<void> {
    const context = new OperationContext(operation.subject, this.naming);
    try {
      await call(operation, context);
    } catch (error) {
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

  private doubt({ kind, subject: { path } }: Operation, error: unknown): void {
    const { message } = failureAt(path, error, 'undo it');
    this.doubts.push(new RpcError('rollback-failed', `its ${kind} was not undone: ${message}`, { path }));
  }
}
