import { treeWith, type RpcError, type Verdict } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Customizers } from '../host/customizers.ts';
import type { Saving } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { pauseIfDue, withPauses } from '../pacing.ts';
import { Logger } from '../plugin/services.ts';
import { failureAt } from '../registry.ts';
import { Execution } from '../write/apply.ts';
import type { Operation } from '../write/operation.ts';
import type { Plan } from '../write/plan.ts';
import type { Subject } from '../write/subject.ts';
import { Hooks } from './hooks.ts';
import { recordOf } from './record.ts';
import { Running, type Proposal } from './running.ts';
import type { Session } from './session.ts';

export interface CommitOptions {
  /** Validates and plans, and writes nothing. */
  readonly dryRun?: boolean;
  /** While a checkpoint is set, a restart takes running back to what it was before. That is a confirmed commit. */
  readonly checkpoint?: Saving['checkpoint'];
  /** For taking back a confirmed commit, which must not fail for lack of rights or on reserved data. */
  readonly isUnchecked?: boolean;
  /** For the history. */
  readonly comment?: string;
  /** Saved in one transaction with the change, also if that is empty, and not at all if the commit fails. */
  readonly notes?: Saving['notes'];
}

/** The operations on the instances in doubt, and on their ancestors and descendants, which a fingerprint may need. */
function around(doubts: readonly RpcError[], operations: readonly Operation[]): Operation[] {
  const ids = new Set(doubts.map(({ path }) => path?.id));
  // What is inside a shared instance may have been refused as somebody else's.
  for (const { subject } of operations) if (subject.writer.customizer.isShared) ids.delete(subject.path.id);
  const holders = new Set(doubts.flatMap(({ path }) => path?.steps.map(({ id }) => id)));
  return operations.filter(({ subject: { path } }) => holders.has(path.id) || path.steps.some(({ id }) => ids.has(id)));
}

/** Takes a valid change through the hooks, the dataplane and the store, or leaves all three as they were. */
@injectable()
export class Committer {
  /** How many commits have got as far as writing. */
  writes = 0;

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
      proposal = await withPauses(this.running.plan(verdict));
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
    { checkpoint, comment, notes: given }: CommitOptions,
  ): Promise<void> {
    this.writes++;
    const { change } = proposal.verdict;
    const execution = new Execution(proposal.plan, this.naming);
    let settled: number[] = [];
    try {
      await pauseIfDue();
      if (this.running.isOutOfStep) this.journalRemoved(proposal.plan);
      settled = this.journalCalls(proposal.plan.operations);
      await execution.apply();
      await hooks.ask('commit');
      await pauseIfDue();
      // The store is no longer empty, so what somebody else makes from now on is foreign.
      const notes = { ...given, ...(proposal.plan.batches.length > 0 && { adopted: 'true' }) };
      this.running.save({ change, record: { ...recordOf(change, session), comment }, settled, checkpoint, notes });
    } catch (error) {
      await execution.undo();
      const doubts = [...execution.doubts.values()];
      const failure = failureAt(change.path, error, 'save the configuration');
      this.logger.warn(`a commit failed: ${failure.describe()}`, {
        user: session.user,
        ...(doubts.length > 0 && { inDoubt: doubts.length }),
      });
      try {
        // The rest was refused or undone, and what now looks like it is somebody else's.
        this.journalCalls(around(doubts, proposal.plan.operations));
        this.running.save({ record: { ...recordOf(change, session, failure), comment }, settled });
      } catch (cause) {
        this.logger.warn(`cannot record the failed commit: ${causeOf(cause)}`);
      }
      if (doubts.length > 0) this.running.emit('doubt');
      throw failure.with({ related: [...failure.related, ...doubts] });
    }
    await pauseIfDue();
    this.running.accept(proposal);
    this.running.announce({ change, session });
  }

  /** A killed agent must know what it may have created, and what it may have changed where no initializer would see. */
  private journalCalls(operations: readonly Operation[]): number[] {
    const risky = operations.filter(({ kind, subject }) => kind === 'create' || !this.isReadable(subject));
    return this.journal(risky.map(({ subject }) => subject));
  }

  /** What was half restored is known by its fingerprint alone, so the next reconcile needs that even if running does not. */
  private journalRemoved({ removed }: Plan): void {
    this.journal(removed.filter((subject) => this.isReadable(subject)));
  }

  private journal(subjects: readonly Subject[]): number[] {
    const instances = subjects.map(({ path, ownItem }) => [path, ownItem] as const);
    return instances.length > 0 ? [this.running.addToJournal(treeWith(this.customizers.schema, instances))] : [];
  }

  private isReadable({ path }: Subject): boolean {
    return this.customizers.readable.has(path.node);
  }
}
