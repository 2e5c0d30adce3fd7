import { Branch, Validator, type Change, type InstancePath, type Verdict } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { EventEmitter } from 'node:events';
import { Queue } from '../concurrency.ts';
import { Customizers } from '../host/customizers.ts';
import { Store, type Saving } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import type { Work } from '../pacing.ts';
import { Logger } from '../plugin/services.ts';
import { throwAll } from '../registry.ts';
import { Dependencies } from '../write/dependencies.ts';
import { Plan } from '../write/plan.ts';
import type { CommitAttempt } from './attempt.ts';
import { toDocument } from './documents.ts';
import type { Session } from './session.ts';

/** A change that the model and the writers have accepted. Nothing has been written yet. */
export interface Proposal {
  readonly verdict: Verdict;
  readonly plan: Plan;
}

export interface Committed {
  readonly change: Change<InstancePath>;
  readonly session: Session;
}

/** The running configuration, and what is known of the dataplane. It is changed only by a task in `turns`. */
@injectable()
export class Running extends EventEmitter<{ committed: [Committed]; attempted: [CommitAttempt]; doubt: [] }> {
  readonly turns = new Queue();
  /** The ids of configured instances that could not be put into the dataplane. */
  readonly absent = new Set<string>();
  /** The ids of configured instances that no initializer can read, and that the next reconcile is to create. */
  readonly unwritten = new Set<string>();
  /** By journal entry: what may be in the dataplane and is ours, though it is not configured. */
  readonly journal = new Map<number, Branch>();
  /** Whether the last reconcile has left problems, so that another will follow. */
  isOutOfStep = false;
  private current: Branch;
  private readonly validator: Validator;
  private readonly dependencies = new Dependencies();

  constructor(
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
    this.current = new Branch(customizers.schema);
    this.validator = new Validator(customizers.schema);
  }

  get tree(): Branch {
    return this.current;
  }

  validate(tree: Branch, wasSet?: (path: InstancePath) => boolean): Verdict {
    const verdict = this.validator.check(tree, wasSet);
    throwAll(verdict.errors);
    return verdict;
  }

  *plan(verdict: Verdict): Work<Proposal> {
    const plan = yield* Plan.make(verdict.change, this.customizers.writers, this.dependencies, { absent: this.absent });
    return { verdict, plan };
  }

  /** Writes down what may be in the dataplane and is ours, whatever becomes of running. Returns the entry's id. */
  addToJournal(tree: Branch): number {
    const id = this.store.journal(toDocument(tree));
    this.journal.set(id, tree);
    return id;
  }

  /** Saves the names that have changed along with `saving`. */
  save(saving: Saving): void {
    this.store.save({ ...saving, names: this.naming.unsaved() });
    this.naming.markSaved();
    for (const id of saving.settled ?? []) this.journal.delete(id);
  }

  accept({ verdict, plan }: Proposal): void {
    plan.accept();
    verdict.accept();
    for (const ids of [this.absent, this.unwritten]) if (ids.size > 0) for (const id of plan.settled) ids.delete(id);
    this.current = verdict.tree;
  }

  /** The commit stands, so a listener's failure is only logged. */
  announce(committed: Committed): void {
    for (const listener of this.listeners('committed')) {
      try {
        listener(committed);
      } catch (error) {
        this.logger.error(`a listener to commits failed: ${causeOf(error)}`);
      }
    }
  }
}
