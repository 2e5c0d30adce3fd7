import { changesIn, View, type Branch, type Change, type InstancePath } from '@yangcomb/data';
import { causeOf, type DataNode, type Path } from '@yangcomb/yang';
import type { Customizers } from '../host/customizers.ts';
import { bind } from '../model/bind.ts';
import type { Client, Transaction, TransactionHook } from '../plugin/hooks.ts';
import type { Logger } from '../plugin/services.ts';
import { failureAt, refusalAt } from '../registry.ts';

function changesAt(node: DataNode, root: Change<InstancePath>): Change[] {
  const parents = node.dataParent.kind === 'root' ? [root] : changesAt(node.dataParent as DataNode, root);
  return parents.flatMap((parent) => [...changesIn(parent, (child) => child === node)]);
}

/** Calls the plugins' transaction hooks for one change. */
export class Hooks {
  private readonly transaction: Transaction;
  private readonly asked = new Set<TransactionHook>();

  constructor(
    private readonly change: Change<InstancePath>,
    { user, protocol }: Client,
    private readonly customizers: Customizers,
    private readonly logger: Logger,
  ) {
    const changes = <T>(path: Path<T>): { before: T | undefined; after: T | undefined }[] => {
      const mapping = customizers.mappings.find(path);
      if (!mapping) return [];
      const [oldView, newView] = [new View(change.before as Branch), new View(change.after as Branch)];
      return changesAt(mapping.node, change).map(({ path: at, before, after }) => ({
        before: before === undefined ? undefined : (bind(oldView.stored(at), mapping) as T),
        after: after === undefined ? undefined : (bind(newView.stored(at), mapping) as T),
      }));
    };
    this.transaction = { user, protocol, changes };
  }

  async ask(phase: 'begin' | 'validate' | 'commit'): Promise<void> {
    try {
      for (const hook of this.customizers.transactionHooks) {
        this.asked.add(hook);
        await hook[phase]?.(this.transaction);
      }
    } catch (error) {
      throw phase === 'validate'
        ? refusalAt(this.change.path, error)
        : failureAt(this.change.path, error, `${phase} the transaction`);
    }
  }

  /** The outcome is settled by now, so a failure is only logged. */
  async tell(phase: 'end' | 'abort'): Promise<void> {
    for (const hook of this.asked) {
      try {
        await hook[phase]?.(this.transaction);
      } catch (error) {
        this.logger.error(`the ${phase} hook of ${hook.constructor.name} failed: ${causeOf(error)}`);
      }
    }
  }
}
