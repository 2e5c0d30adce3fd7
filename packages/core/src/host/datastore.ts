import { Branch, InstancePath, merge, RpcError, View } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Guard, screened, type EditsFor, type ProposedTree } from '../access/guard.ts';
import { outcomeOf, type CommitAttempt } from '../commit/attempt.ts';
import { Committer, type CommitOptions } from '../commit/committer.ts';
import { fromDocument } from '../commit/documents.ts';
import { Locks } from '../commit/locks.ts';
import type { CommitRecord } from '../commit/record.ts';
import { Running, type Committed } from '../commit/running.ts';
import { theAgent, type Session } from '../commit/session.ts';
import { ConfigContext } from '../model/context.ts';
import type { Instance } from '../model/instance.ts';
import { without } from '../model/without.ts';
import { NamingContext } from '../names/naming-context.ts';
import { pauseIfDue } from '../pacing.ts';
import { stateOf, withStoredOnly } from '../read/combine.ts';
import { Reading, type ReadingOptions } from '../read/reading.ts';
import { throwAll } from '../registry.ts';
import { stepOf, type Step } from '../write/operation.ts';
import { Customizers } from './customizers.ts';
import { Store } from './store.ts';

export interface Commit {
  readonly before: Branch;
  readonly after: Branch;
  /** The writer calls, in their order, but for those on data that the session may not read. */
  readonly steps: readonly Step[];
}

/**
 * - `config`: running.
 * - `state`: the `config false` nodes that readers return.
 * - `all`: both of those.
 * - `dataplane`: all that readers return, whether it is configured or not.
 * - `operational`: that, and the configuration for which there is no reader (RFC 8342).
 */
export type Content = 'config' | 'state' | 'all' | 'dataplane' | 'operational';

/** The configuration, and the one road by which it changes. Commits run one at a time; a read never waits for one. */
@injectable()
export class Datastore {
  readonly schema: Schema;

  constructor(
    @inject(Running) private readonly state: Running,
    @inject(Committer) private readonly committer: Committer,
    @inject(Locks) private readonly locks: Locks,
    @inject(Guard) private readonly guard: Guard,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
  ) {
    this.schema = customizers.schema;
  }

  get running(): Branch {
    return this.state.tree;
  }

  /** Any part of running, with its defaults. */
  config<T>(instance: Instance<T>): T | undefined {
    const root = InstancePath.root(this.schema);
    return new ConfigContext(this.customizers.mappings, new View(this.running), root).config(instance);
  }

  /** Makes all of the edits or none, and resolves once the result is in the dataplane and on disk. */
  commit(editsFor: EditsFor, session: Session, options?: CommitOptions): Promise<Commit> {
    return this.commitTree((running) => this.guard.edit(running, editsFor, session), session, options);
  }

  /** What it would take to make running what another datastore would be with the edits. Nothing is changed. */
  dryRun(base: () => Branch, editsFor: EditsFor, session: Session): Promise<Commit> {
    return this.commitTree(() => this.guard.edit(base(), editsFor, session), session, { dryRun: true });
  }

  commitTree(
    propose: (running: Branch) => ProposedTree,
    session: Session,
    options: CommitOptions = {},
  ): Promise<Commit> {
    const commit = async (): Promise<Commit> => {
      if (!options.dryRun) this.locks.check('running', session);
      const [before, rights] = [this.running, this.guard.rightsOf(session)];
      try {
        await pauseIfDue();
        const proposed = propose(before);
        // Before validation, since what a `when` then removes takes no rights (RFC 8341 3.2.5).
        if (!options.isUnchecked) {
          rights.checkChange(before, proposed.tree);
          this.locks.checkChange(before, proposed.tree, session);
        }
        const { after, steps } = await this.carryOut(proposed, session, options);
        return { before, after, steps: steps.filter(({ path }) => rights.mayRead(path)) };
      } catch (error) {
        throw screened(error, rights);
      }
    };
    return this.state.turns.run(options.dryRun ? commit : () => this.measured(commit));
  }

  /** Runs `task` between two commits, as taking a lock must. */
  inTurn<T>(task: () => T): Promise<T> {
    return this.state.turns.run(task);
  }

  /** Calls `listener` after each commit that has changed something. Returns the way to stop. */
  onCommit(listener: (committed: Committed) => void): () => void {
    this.state.on('committed', listener);
    return () => void this.state.off('committed', listener);
  }

  /** Calls `listener` at the end of each commit but a dry run, whatever its outcome. It must not throw. */
  onAttempt(listener: (attempt: CommitAttempt) => void): void {
    this.state.on('attempted', listener);
  }

  history(): CommitRecord[] {
    return this.store.history();
  }

  /** Commits running as an earlier commit left it. */
  rollback(commitId: number, session: Session, options?: CommitOptions): Promise<Commit> {
    const propose = (): ProposedTree => {
      const document = this.store.runningAfter(commitId);
      if (!document) throw new RpcError('invalid-value', this.whyUnreachable(commitId));
      const { tree, errors } = fromDocument(document, this.schema);
      throwAll(errors);
      return { tree, wasSet: () => true };
    };
    return this.commitTree(propose, session, options);
  }

  /**
   * A tree that has the content at `path` and below it. It may hold more, also of what the session may not read: that
   * is to be taken out with `Rights.visible`, once any defaults are in. See `ReadingOptions` for `cached`.
   */
  async read(
    path: InstancePath,
    content: Content,
    session = theAgent,
    cached?: ReadingOptions['cached'],
  ): Promise<Branch> {
    const { running } = this;
    if (content === 'config') return running;
    const { readers, writers, mappings } = this.customizers;
    const rights = this.guard.rightsOf(session);
    const read = await new Reading({
      readers,
      mappings,
      running,
      cached: new Map([...(cached ?? []), [Guard, rights]]),
      names: (scope) => this.naming.names(scope),
    })
      .read(path)
      .catch((error: unknown) => {
        throw screened(error, rights);
      });
    if (content === 'dataplane') return read;
    if (content === 'operational')
      return merge(without(running, readers, path.steps), withStoredOnly(read, running, writers));
    const state = stateOf(read, running) ?? new Branch(this.schema);
    return content === 'state' ? state : merge(running, state);
  }

  private async measured(commit: () => Promise<Commit>): Promise<Commit> {
    const [start, { writes }] = [performance.now(), this.committer];
    let result: Commit | undefined;
    try {
      return (result = await commit());
    } finally {
      const outcome = outcomeOf(result !== undefined, this.committer.writes > writes);
      this.state.emit('attempted', { outcome, seconds: (performance.now() - start) / 1000 });
    }
  }

  private async carryOut(
    { tree, wasSet }: ProposedTree,
    session: Session,
    options: CommitOptions,
  ): Promise<Omit<Commit, 'before'>> {
    const { dryRun, checkpoint, notes, isUnchecked } = options;
    await pauseIfDue();
    const verdict = this.state.validate(tree, wasSet);
    if (!isUnchecked) this.locks.checkRemovals(tree, verdict.tree);
    if (verdict.change.children.length === 0) {
      if ((checkpoint ?? notes) && !dryRun) this.state.save({ checkpoint, notes });
      return { after: this.running, steps: [] };
    }
    const plan = await this.committer.commit(verdict, session, options);
    return { after: verdict.tree, steps: plan.operations.map(stepOf) };
  }

  private whyUnreachable(commitId: number): string {
    const record = this.history().find(({ id }) => id === commitId);
    if (!record) return `the history has no commit ${commitId} to go back to`;
    const reason = record.error === undefined ? 'is older than an upgrade of the model' : 'failed';
    return `commit ${commitId} ${reason}, so it is not one to go back to`;
  }
}
