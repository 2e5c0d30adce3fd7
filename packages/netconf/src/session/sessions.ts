import { Logger } from '@yangcomb/core';
import { Limits, overLimit } from '@yangcomb/core/host';
import { RpcError } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { Events } from '../events.ts';
import type { Link } from './link.ts';
import { NetconfSession, newCounters, type EndReason } from './session.ts';

type Release = (session: NetconfSession) => Promise<void> | void;

/** The open sessions, and the statistics of all that there have been. */
@injectable()
export class Sessions {
  readonly startTime = new Date();
  readonly totals = newCounters();
  readonly statistics = { inSessions: 0, inBadHellos: 0, droppedSessions: 0 };
  private readonly open = new Map<number, NetconfSession>();
  private readonly endings = new Map<NetconfSession, Promise<void>>();
  private readonly releases: Release[] = [];

  constructor(
    @inject(Limits) private readonly limits: Limits,
    @inject(Events) private readonly events: Events,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  get all(): NetconfSession[] {
    return [...this.open.values()];
  }

  find(id: number): NetconfSession | undefined {
    return this.open.get(id);
  }

  /** `release` gives back what a session held. It must not throw. */
  onEnd(release: Release): void {
    this.releases.push(release);
  }

  /** Returns the refusal if there are too many. */
  begin(link: Link): NetconfSession | RpcError {
    const { limits } = this;
    if (this.open.size >= limits.sessions) {
      const message = overLimit('there are too many sessions', 'sessions', limits);
      this.logger.warn(`a NETCONF session of ${link.user} is refused, since ${message}`);
      return new RpcError('resource-denied', message, { type: 'protocol' });
    }
    const session = new NetconfSession(++this.statistics.inSessions, link, limits, this.totals);
    this.open.set(session.id, session);
    this.logger.info(`NETCONF session ${session.id} of ${link.user} has begun`, { host: link.host });
    this.events.sessionStart(session);
    return session;
  }

  /** Resolves once all that the session held is free. Only the first call's reason counts. */
  async end(session: NetconfSession, reason: EndReason, killedBy?: number): Promise<void> {
    if (this.open.delete(session.id)) {
      session.close();
      if (reason === 'bad-hello') this.statistics.inBadHellos++;
      else if (reason !== 'closed' && reason !== 'killed') this.statistics.droppedSessions++;
      this.logger.info(`NETCONF session ${session.id} of ${session.user} has ended: ${reason}`);
      this.endings.set(
        session,
        this.release(session).then(() => {
          this.endings.delete(session);
          this.events.sessionEnd(session, reason, killedBy);
        }),
      );
    }
    await this.endings.get(session);
  }

  async endAll(): Promise<void> {
    await Promise.all([...this.all.map((session) => this.end(session, 'other')), ...this.endings.values()]);
  }

  async release(session: NetconfSession): Promise<void> {
    for (const release of this.releases) await release(session);
  }
}
