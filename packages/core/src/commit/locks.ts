import { RpcError } from '@yangcomb/data';
import type { Session } from './session.ts';

export type DatastoreName = 'running' | 'candidate' | 'startup';

export interface Lock {
  readonly holder: Session;
  readonly since: Date;
}

/** The locks of RFC 6241 7.5. They bind every protocol. */
export class Locks {
  /** The session whose confirmed commit is pending. Its rollback would undo what anybody else wrote (RFC 8040 1.4). */
  confirming: Session | undefined;
  private readonly locks = new Map<DatastoreName, Lock>();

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

const refusal = (tag: 'lock-denied' | 'in-use', datastore: string, { holder: { id = 0, user } }: Lock): RpcError =>
  new RpcError(tag, `${datastore} is locked by session ${id} of ${user}`, {
    type: 'protocol',
    info: { 'session-id': String(id) },
  });
