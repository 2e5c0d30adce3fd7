import { treeWith, type Verdict } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Customizers } from '../host/customizers.ts';
import type { Saving } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { Logger } from '../plugin/services.ts';
import { failureAt } from '../registry.ts';
import { Execution } from '../write/apply.ts';
import type { Plan } from '../write/plan.ts';
import { Hooks } from './hooks.ts';
import { recordOf } from './record.ts';
import { Running, type Proposal } from './running.ts';
import type { Session } from './session.ts';

export interface CommitOptions {
  /** Validates and plans, and writes nothing. */
  readonly dryRun?: boolean;
  /** While a checkpoint is set, a restart takes running back to what it was before. That is a confirmed commit. */
  readonly checkpoint?: Saving['checkpoint'];
}

/** Takes a valid change through the hooks, the dataplane and the store, or leaves all three as they were. */
@injectable()
export class Committer {
  constructor(
    @inject(Running) private readonly running: Running,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  async commit(verdict: Verdict, session: Session, options: CommitOptions): Promise<Plan> {
    const hooks = new Hooks(verdict.change, session, this.customizers, this.logger);
    let proposal: Proposal;
    try {
      await hooks.ask('begin');
      proposal = this.running.plan(verdict);
      await hooks.ask('validate');
      if (!options.dryRun) await this.write(proposal, session, hooks, options);
    } catch (error) {
      await hooks.tell('abort');
      throw error;
    }
    await hooks.tell(options.dryRun ? 'abort' : 'end');
    return proposal.plan;
  }

  private async write(
    proposal: Proposal,
    session: Session,
    hooks: Hooks,
    { checkpoint }: CommitOptions,
  ): Promise<void> {
    const { change } = proposal.verdict;
    const execution = new Execution(this.naming);
    let settled: number[] = [];
    try {
      settled = this.journal(proposal.plan);
      await execution.apply(proposal.plan.batches);
      await hooks.ask('commit');
      // The store is no longer empty, so what somebody else makes from now on is foreign.
      const notes = proposal.plan.batches.length > 0 ? { adopted: 'true' } : {};
      this.running.save({ change, record: recordOf(change, session), settled, checkpoint, notes });
    } catch (error) {
      await execution.undo();
      const doubts = [...execution.doubts.values()];
      const failure = failureAt(change.path, error, 'save the configuration');
      this.logger.warn(`a commit failed: ${failure.describe()}`, doubts.length > 0 ? { inDoubt: doubts.length } : {});
      this.trySaving({
        record: recordOf(change, session, failure.describe()),
        settled: doubts.length > 0 ? [] : settled,
      });
      if (doubts.length > 0) this.running.emit('doubt');
      throw failure.with({ related: [...failure.related, ...doubts] });
    }
    this.running.accept(proposal);
    this.running.announce({ change, session });
  }

  /** A killed agent must know what it may have created, and what it may have changed where no initializer would see. */
  private journal({ operations }: Plan): number[] {
    const { schema, readable } = this.customizers;
    const instances = operations
      .filter(({ kind, subject }) => kind === 'create' || !readable.has(subject.path.node))
      .map(({ subject }) => [subject.path, subject.ownItem] as const);
    return instances.length > 0 ? [this.running.addToJournal(treeWith(schema, instances))] : [];
  }

  private trySaving(saving: Saving): void {
    try {
      this.running.save(saving);
    } catch (error) {
      this.logger.warn(`cannot record the failed commit: ${causeOf(error)}`);
    }
  }
}
