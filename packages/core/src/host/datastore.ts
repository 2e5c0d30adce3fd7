import { applyEdits, Branch, merge, RpcError, setBy, type Edit, type InstancePath } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Committer, type CommitOptions } from '../commit/committer.ts';
import { fromDocument } from '../commit/documents.ts';
import { Locks } from '../commit/locks.ts';
import type { CommitRecord } from '../commit/record.ts';
import { Running, type Committed } from '../commit/running.ts';
import type { Session } from '../commit/session.ts';
import { without } from '../model/without.ts';
import { NamingContext } from '../names/naming-context.ts';
import { stateOf, withStoredOnly } from '../read/combine.ts';
import { Reading, type ReadingOptions } from '../read/reading.ts';
import { throwAll } from '../registry.ts';
import { stepOf, type Step } from '../write/operation.ts';
import { Customizers } from './customizers.ts';
import { Store } from './store.ts';

export interface Commit {
  readonly before: Branch;
  readonly after: Branch;
  /** The writer calls, in their order. */
  readonly steps: readonly Step[];
}

export interface ProposedTree {
  readonly tree: Branch;
  /** Data whose `when` is false is an error if this is true of it, and is otherwise deleted. */
  readonly wasSet: (path: InstancePath) => boolean;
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
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
  ) {
    this.schema = customizers.schema;
  }

  get running(): Branch {
    return this.state.tree;
  }

  /**
   * Makes all of the edits or none, and resolves once the result is in the dataplane and on disk. `editsFor` is called
   * when it is this commit's turn, so that what it checks still holds when the edits are made.
   */
  commit(editsFor: (running: Branch) => readonly Edit[], session: Session, options?: CommitOptions): Promise<Commit> {
    const propose = (running: Branch): ProposedTree => {
      const edits = editsFor(running);
      return { tree: applyEdits(running, edits), wasSet: setBy(edits) };
    };
    return this.commitTree(propose, session, options);
  }

  commitTree(
    propose: (running: Branch) => ProposedTree,
    session: Session,
    options: CommitOptions = {},
  ): Promise<Commit> {
    const { dryRun, checkpoint } = options;
    return this.state.turns.run(async () => {
      if (!dryRun) this.locks.check('running', session);
      const before = this.running;
      const { tree, wasSet } = propose(before);
      const verdict = this.state.validate(tree, wasSet);
      if (verdict.change.children.length === 0) {
        if (checkpoint && !dryRun) this.state.save({ checkpoint });
        return { before, after: before, steps: [] };
      }
      const plan = await this.committer.commit(verdict, session, options);
      return { before, after: verdict.tree, steps: plan.operations.map(stepOf) };
    });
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

  /** A tree that has the content at `path` and below it. It may hold more. See `ReadingOptions` for `cached`. */
  async read(path: InstancePath, content: Content, cached?: ReadingOptions['cached']): Promise<Branch> {
    const { running } = this;
    if (content === 'config') return running;
    const { readers, writers, mappings } = this.customizers;
    const read = await new Reading({
      readers,
      mappings,
      running,
      cached,
      names: (scope) => this.naming.names(scope),
    }).read(path);
    if (content === 'dataplane') return read;
    if (content === 'operational')
      return merge(without(running, readers, path.steps), withStoredOnly(read, running, writers));
    const state = stateOf(read, running) ?? new Branch(this.schema);
    return content === 'state' ? state : merge(running, state);
  }

  private whyUnreachable(commitId: number): string {
    const record = this.history().find(({ id }) => id === commitId);
    if (!record) return `the history has no commit ${commitId} to go back to`;
    const reason = record.error === undefined ? 'is older than an upgrade of the model' : 'failed';
    return `commit ${commitId} ${reason}, so it is not one to go back to`;
  }
}
