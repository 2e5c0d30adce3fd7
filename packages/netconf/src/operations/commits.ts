import { Logger } from '@yangcomb/core';
import { Candidate, Datastore, Locks, maxTimerMs, Queue, type Session } from '@yangcomb/core/host';
import { RpcError, type Branch } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Events } from '../events.ts';
import { badParameter, type Handlers, type Parameters } from './parameters.ts';

const retryMs = 2000;

interface Pending {
  /** Running before the first of a series of confirmed commits. */
  readonly base: Branch;
  readonly owner: Session;
  /** With it, the commit outlives its session, and belongs to whoever names it. */
  readonly persist: string | undefined;
}

/** The commit of the candidate, and confirmed commits (RFC 6241 8.4). */
@injectable()
export class Commits {
  readonly handlers: Handlers = {
    'ietf-netconf:commit': (input, session) => this.turns.run(() => this.commit(input, session)),
    'ietf-netconf:cancel-commit': (input, session) => this.turns.run(() => this.cancel(input, session)),
    'ietf-netconf:discard-changes': (_, session) => this.candidate.discard(session),
  };
  private readonly turns = new Queue();
  private pending: Pending | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Candidate) private readonly candidate: Candidate,
    @inject(Locks) private readonly locks: Locks,
    @inject(Events) private readonly events: Events,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  release(session: Session): Promise<void> {
    return this.turns.run(async () => {
      if (this.pending?.owner === session && this.pending.persist === undefined) await this.abandon('cancel');
    });
  }

  /** The next start would roll it back too, but until then the dataplane would keep it. */
  stop(): Promise<void> {
    return this.turns.run(async () => {
      await this.abandon('cancel');
      this.settle(undefined);
    });
  }

  private async commit(input: Parameters, session: Session): Promise<void> {
    const isConfirmed = input.element('confirmed') !== undefined;
    const stray = ['persist', 'confirm-timeout'].find((name) => !isConfirmed && input.element(name));
    // To ignore it would make final what the client takes for a trial.
    if (stray) throw badParameter('missing-element', 'confirmed', `"${stray}" needs "confirmed"`);
    const [seconds, persist] = [Number(input.value('confirm-timeout')), input.text('persist')];
    const earlier = this.pendingFor(input, session);
    if (!isConfirmed && !earlier) {
      await this.candidate.commit(session);
      return;
    }

    if (!earlier) this.locks.check('running', session);
    const { before } = await this.reserving(session, () =>
      this.candidate.commit(session, { checkpoint: isConfirmed ? 'set' : 'clear' }),
    );
    if (isConfirmed) {
      this.settle({ base: earlier?.base ?? before, owner: session, persist: persist ?? earlier?.persist });
      this.abandonIn(seconds * 1000, 'timeout');
      this.events.confirmedCommit(earlier ? 'extend' : 'start', seconds);
    } else {
      this.settle(undefined);
      this.events.confirmedCommit('complete');
    }
  }

  private async cancel(input: Parameters, session: Session): Promise<void> {
    const pending = this.pendingFor(input, session);
    if (!pending) throw new RpcError('operation-failed', 'no confirmed commit is pending', { type: 'protocol' });
    await this.rollBack(pending, session, 'cancel');
  }

  /** Throws unless this request may act on what is pending. */
  private pendingFor(input: Parameters, session: Session): Pending | undefined {
    const { pending } = this;
    const persistId = input.text('persist-id');
    if (persistId !== undefined && persistId !== pending?.persist) {
      throw badParameter('invalid-value', 'persist-id', 'no pending confirmed commit has this persist-id');
    }
    if (!pending || persistId !== undefined || (pending.persist === undefined && pending.owner === session))
      return pending;
    const message = pending.persist === undefined ? 'it belongs to another session' : 'give its persist-id';
    throw new RpcError('in-use', `a confirmed commit is pending; ${message}`, {
      type: 'protocol',
      info: { 'session-id': String(pending.owner.id) },
    });
  }

  /** Running is reserved before the commit, so that no write that waits behind it gets through. */
  private async reserving<T>(session: Session, commit: () => Promise<T>): Promise<T> {
    this.locks.confirming = session;
    try {
      return await commit();
    } catch (error) {
      this.locks.confirming = this.pending?.owner;
      throw error;
    }
  }

  private settle(pending: Pending | undefined): void {
    clearTimeout(this.timer);
    this.pending = pending;
    this.locks.confirming = pending?.owner;
  }

  private async rollBack({ base }: Pending, session: Session, event: 'cancel' | 'timeout'): Promise<void> {
    await this.reserving(session, () =>
      this.datastore.commitTree(() => ({ tree: base, wasSet: () => false }), session, {
        checkpoint: 'clear',
        isUnchecked: true,
      }),
    );
    this.settle(undefined);
    this.events.confirmedCommit(event);
  }

  /** No client waits for this rollback, so one that fails is tried again: the dataplane may be away. */
  private async abandon(event: 'cancel' | 'timeout'): Promise<void> {
    const { pending } = this;
    if (!pending) return;
    try {
      await this.rollBack(pending, pending.owner, event);
      this.logger.warn(`the confirmed commit of ${pending.owner.user} was not confirmed, so it is rolled back`);
    } catch (error) {
      this.logger.error(`cannot roll back a confirmed commit yet: ${causeOf(error)}`);
      this.abandonIn(retryMs, event);
    }
  }

  private abandonIn(delayMs: number, event: 'cancel' | 'timeout'): void {
    const { pending } = this;
    // A follow-up may be in hand when the time is up.
    const expire = async (): Promise<void> => (this.pending === pending ? this.abandon(event) : undefined);
    clearTimeout(this.timer);
    this.timer =
      delayMs > maxTimerMs
        ? setTimeout(() => this.abandonIn(delayMs - maxTimerMs, event), maxTimerMs)
        : setTimeout(() => void this.turns.run(expire), delayMs);
  }
}
