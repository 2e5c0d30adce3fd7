import { Candidate, Datastore, Locks, type DatastoreName } from '@yangcomb/core/host';
import { RpcError } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { datastoresOf } from '../capabilities.ts';
import type { NetconfSession } from '../session/session.ts';
import { Sessions } from '../session/sessions.ts';
import { Commits } from './commits.ts';
import { badParameter, type Handlers } from './parameters.ts';

/** Locks, and the operations that end a session and so release them. */
@injectable()
export class Locking {
  readonly handlers: Handlers = {
    'ietf-netconf:lock': (input, session) => this.lock(input.inside('target').datastore(), session),
    'ietf-netconf:unlock': (input, session) => this.unlock(input.inside('target').datastore(), session),
    'ietf-netconf:close-session': (_, session) => this.close(session),
    'ietf-netconf:kill-session': (input, session) => this.kill(Number(input.value('session-id')), session),
  };

  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Candidate) private readonly candidate: Candidate,
    @inject(Locks) private readonly locks: Locks,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Commits) commits: Commits,
  ) {
    sessions.onEnd(async (session) => {
      await commits.release(session);
      // A lock that the session was still waiting for has been taken after this.
      await datastore.inTurn(() => undefined);
      for (const name of datastoresOf(datastore.schema)) await this.release(name, session);
    });
  }

  private holds(name: DatastoreName, session: NetconfSession): boolean {
    return this.locks.on(name)?.holder === session;
  }

  private lock(name: DatastoreName, session: NetconfSession): Promise<void> {
    return this.datastore.inTurn(() => {
      if (name === 'candidate' && !this.locks.on(name) && this.candidate.isModified) {
        const message = 'candidate has changes; commit or discard them first';
        throw new RpcError('lock-denied', message, { type: 'protocol', info: { 'session-id': '0' } });
      }
      this.locks.acquire(name, session);
    });
  }

  private async unlock(name: DatastoreName, session: NetconfSession): Promise<void> {
    if (this.holds(name, session)) await this.release(name, session);
    // It throws, and says who holds the lock, if anybody does.
    else this.locks.release(name, session);
  }

  /** The candidate's changes go with its lock (RFC 6241 8.3.5.2). */
  private async release(name: DatastoreName, session: NetconfSession): Promise<void> {
    if (name === 'candidate' && this.holds(name, session)) await this.candidate.discard(session);
    if (this.holds(name, session)) this.locks.release(name, session);
  }

  /** A client that has the reply may rely on the locks being free. */
  private async close(session: NetconfSession): Promise<void> {
    session.isClosing = true;
    await this.sessions.release(session);
  }

  private kill(id: number, killer: NetconfSession): Promise<void> {
    const session = this.sessions.find(id);
    if (session === killer)
      throw badParameter('invalid-value', 'session-id', 'a session ends itself with close-session');
    if (!session) throw badParameter('invalid-value', 'session-id', `there is no session ${id}`);
    return this.sessions.end(session, 'killed', killer.id);
  }
}
