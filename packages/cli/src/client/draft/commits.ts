import type { XmlElement } from '@yangcomb/data';
import { textElement } from '@yangcomb/netconf/wire';
import { randomBytes } from 'node:crypto';
import type { Agent } from '../connection/agent.ts';
import { element } from '../connection/xml.ts';
import { ConnectionLost, Failure, hasTag } from '../failure.ts';
import type { Draft } from './draft.ts';
import { editInput } from './edit-config.ts';

const candidate = element('target', element('candidate'));

/**
 * Takes a draft to the agent. A commit is one edit of running, which is made whole or not at all. Only a plan and a
 * confirmed commit need the candidate, which all sessions share.
 */
export class Commits {
  /**
   * The persist-id of this shell's confirmed commit. With one, it can be confirmed after a change has cut the
   * connection, and a confirmation that comes too late is an error.
   */
  trial: string | undefined;
  private holdsCandidate = false;

  constructor(
    private readonly agent: Agent,
    private readonly draft: Draft,
  ) {}

  async validate(): Promise<void> {
    await this.agent.call('edit-config', editInput(this.draft.change, 'running', true));
  }

  plan(): Promise<XmlElement> {
    return this.inCandidate(true, () => this.agent.callOwn('agent', 'plan'));
  }

  /** Also confirms this shell's confirmed commit. */
  async commit(): Promise<void> {
    const { agent, draft, trial } = this;
    if (trial === undefined) await this.committing(agent.call('edit-config', editInput(draft.change, 'running')));
    else await this.inCandidate(true, () => this.committing(this.settle('commit', trial)));
  }

  async commitOnTrial(seconds: number, id = this.trial ?? randomBytes(4).toString('hex')): Promise<void> {
    const input = element('confirmed') + textElement('confirm-timeout', String(seconds)) + textElement('persist', id);
    await this.inCandidate(true, async () => {
      const { agent, trial } = this;
      await this.committing(trial === undefined ? agent.call('commit', input) : this.settle('commit', trial, input));
      this.trial = id;
    });
  }

  /** The draft is no part of it. */
  async confirm(id: string): Promise<void> {
    await this.inCandidate(false, () => this.settle('commit', id));
  }

  async cancel(id: string): Promise<void> {
    await this.settle('cancel-commit', id);
    this.draft.expire();
  }

  private async committing(request: Promise<unknown>): Promise<void> {
    try {
      await request;
    } catch (error) {
      if (!(error instanceof ConnectionLost)) throw error;
      throw new ConnectionLost(error.message, ['The commit may have been made; "history" will tell.']);
    }
    this.draft.reset();
  }

  private async settle(operation: 'commit' | 'cancel-commit', id: string, input = ''): Promise<void> {
    try {
      await this.agent.call(operation, input + textElement('persist-id', id));
    } catch (error) {
      if (!hasTag(error, 'invalid-value') || error.info?.['bad-element'] !== 'persist-id') throw error;
      if (id === this.trial) this.trial = undefined;
      throw new Failure(`the confirmed commit ${id} is not pending: it has timed out, or was settled elsewhere`);
    }
    if (id === this.trial) this.trial = undefined;
  }

  /** The lock is granted only while the candidate has no edits, and ours go with it (RFC 6241 7.5 and 8.3.5.2). */
  private async inCandidate<T>(withDraft: boolean, use: () => Promise<T>): Promise<T> {
    const { agent, draft } = this;
    await this.lockCandidate();
    try {
      if (withDraft && draft.isModified) await agent.call('edit-config', editInput(draft.change, 'candidate'));
      return await use();
    } finally {
      await this.releaseCandidate();
    }
  }

  private async lockCandidate(): Promise<void> {
    try {
      // A user who may lock but not unlock still has it, with the edits of the last time.
      await (this.holdsCandidate ? this.agent.call('discard-changes') : this.agent.call('lock', candidate));
      this.holdsCandidate = true;
    } catch (error) {
      if (!hasTag(error, 'access-denied', 'lock-denied')) throw error;
      const reason = error.tag === 'access-denied' ? 'access denied' : 'another session is using it';
      throw new Failure(`this needs a lock on the candidate: ${reason}`, [error.message]);
    }
  }

  /** Its failure must not hide the outcome of what was done under the lock, which ends with the session anyway. */
  private async releaseCandidate(): Promise<void> {
    this.holdsCandidate = await this.agent.call('unlock', candidate).then(
      () => false,
      () => true,
    );
  }
}
