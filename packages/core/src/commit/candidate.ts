import { diff, rebase, setBy, type Branch, type Edit } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { Guard, type EditsFor, type ProposedTree } from '../access/guard.ts';
import { Queue } from '../concurrency.ts';
import { Datastore, type Commit } from '../host/datastore.ts';
import type { CommitOptions } from './committer.ts';
import { Locks } from './locks.ts';
import type { Session } from './session.ts';

/**
 * The candidate datastore, which all sessions share (RFC 6241 8.3). It follows running: what another protocol commits
 * in the meantime appears in it, and is not undone by its commit.
 */
@injectable()
export class Candidate {
  private draft: { readonly base: Branch; readonly tree: Branch; readonly edits: Edit[] } | undefined;
  private readonly turns = new Queue();

  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Locks) private readonly locks: Locks,
    @inject(Guard) private readonly guard: Guard,
  ) {}

  get tree(): Branch {
    const { running } = this.datastore;
    if (this.draft && this.draft.base !== running) {
      const { base, tree, edits } = this.draft;
      this.draft = { base: running, tree: rebase(diff(base, tree), running), edits };
    }
    return this.draft?.tree ?? running;
  }

  get isModified(): boolean {
    return diff(this.datastore.running, this.tree).children.length > 0;
  }

  /** Makes all of the edits or none. Constraints are checked only at the commit. */
  edit(editsFor: EditsFor, session: Session): Promise<void> {
    return this.turns.run(() => {
      this.locks.check('candidate', session);
      const { tree, edits } = this.guard.edit(this.tree, editsFor, session);
      const all = this.draft?.edits ?? [];
      for (const edit of edits) all.push(edit);
      this.draft = { base: this.datastore.running, tree, edits: all };
    });
  }

  discard(session: Session): Promise<void> {
    return this.turns.run(() => {
      this.locks.check('candidate', session);
      this.draft = undefined;
    });
  }

  /** The candidate is busy until the commit has ended, so that no edit is made to a tree that is on its way out. */
  commit(session: Session, options: CommitOptions = {}): Promise<Commit> {
    return this.turns.run(async () => {
      if (!options.dryRun) this.locks.check('candidate', session);
      const proposed = (): ProposedTree => ({ tree: this.tree, wasSet: setBy(this.draft?.edits ?? []) });
      const commit = await this.datastore.commitTree(proposed, session, options);
      if (!options.dryRun) this.draft = undefined;
      return commit;
    });
  }
}
