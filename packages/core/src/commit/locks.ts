import { changesIn, diff, RpcError, type Branch, type Change, type InstancePath } from '@yangcomb/data';
import type { Session } from './session.ts';

export type DatastoreName = 'running' | 'candidate' | 'startup';

export interface Lock {
  readonly holder: Session;
  readonly since: Date;
}

/** Subtrees of running that only one protocol may change. */
export interface Reservation {
  readonly protocol: string;
  /** What the others are told. */
  readonly reason: string;
  /** Whether a subtree begins at just this path, which may be that of a whole list. */
  has(path: InstancePath): boolean;
}

/** The locks of RFC 6241 7.5, and reserved subtrees. They bind every protocol. */
export class Locks {
  /** The session whose confirmed commit is pending. Its rollback would undo what anybody else wrote (RFC 8040 1.4). */
  confirming: Session | undefined;
  private readonly locks = new Map<DatastoreName, Lock>();
  private readonly reservations: Reservation[] = [];

  on(datastore: DatastoreName): Lock | undefined {
    return this.locks.get(datastore);
  }

  acquire(datastore: DatastoreName, session: Session): void {
    const lock = this.on(datastore);
    if (lock) throw refusal('lock-denied', datastore, lock);
    this.checkConfirming('lock-denied', datastore, session);
    this.locks.set(datastore, { holder: session, since: new Date() });
  }

  release(datastore: DatastoreName, session: Session): void {
    const lock = this.on(datastore);
    if (!lock) throw new RpcError('operation-failed', `${datastore} is not locked`, { type: 'protocol' });
    if (lock.holder.id !== session.id) throw refusal('lock-denied', datastore, lock);
    this.locks.delete(datastore);
  }

  /** Throws if another session holds the lock. */
  check(datastore: DatastoreName, session: Session): void {
    const lock = this.on(datastore);
    if (lock && lock.holder.id !== session.id) throw refusal('in-use', datastore, lock);
    this.checkConfirming('in-use', datastore, session);
  }

  reserve(reservation: Reservation): void {
    this.reservations.push(reservation);
  }

  isReserved({ steps }: InstancePath): boolean {
    return this.reservations.some((each) => steps.some((step) => each.has(step) || hasListOf(step, each)));
  }

  /** Throws if two trees differ in what another protocol has reserved. */
  checkChange(before: Branch, after: Branch, { protocol }: Session): void {
    for (const reservation of this.reservations) {
      if (reservation.protocol !== protocol) refuseTrespass(diff(before, after), reservation, reservation.reason);
    }
  }

  /** Throws if validation has removed reserved data. Not even its holder may lose that without having asked. */
  checkRemovals(proposed: Branch, validated: Branch): void {
    for (const reservation of this.reservations) {
      refuseTrespass(diff(proposed, validated), reservation, `a "when" would remove it, but ${reservation.reason}`);
    }
  }

  private checkConfirming(tag: 'lock-denied' | 'in-use', datastore: DatastoreName, session: Session): void {
    const { confirming } = this;
    if (datastore !== 'running' || !confirming || confirming.id === session.id) return;
    const { id = 0, user } = confirming;
    throw new RpcError(tag, `a confirmed commit by session ${id} of ${user} is pending`, {
      type: 'protocol',
      info: { 'session-id': String(id) },
    });
  }
}

const hasListOf = (path: InstancePath, reservation: Reservation): boolean =>
  path.isChild() && path.key !== undefined && reservation.has(path.parent.child(path.node));

/** An entry's place belongs to its list: it also changes when others come and go. */
const hasOnlyMoved = ({ before, after, rank, children }: Change): boolean =>
  rank !== undefined && before !== undefined && after !== undefined && children.length === 0;

function refuseTrespass(change: Change<InstancePath>, reservation: Reservation, message: string): void {
  for (const child of changesIn(change)) {
    const { path } = child;
    if (hasListOf(path, reservation) || (reservation.has(path) && !hasOnlyMoved(child)))
      throw new RpcError('in-use', message, { path, appTag: 'reserved' });
    refuseTrespass(child, reservation, message);
  }
}

const refusal = (tag: 'lock-denied' | 'in-use', datastore: string, { holder: { id = 0, user } }: Lock): RpcError =>
  new RpcError(tag, `${datastore} is locked by session ${id} of ${user}`, {
    type: 'protocol',
    info: { 'session-id': String(id) },
  });
