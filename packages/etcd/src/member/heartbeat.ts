import type { Connection } from '../client/connection.ts';
import { Layout } from '../layout.ts';
import type { EtcdSettings } from '../settings.ts';
import type { Applier } from './applier.ts';

/** Keeps the agent's status in etcd, under a lease that outlives a connection. */
export class Heartbeat {
  private readonly key: string;
  private lease: string | undefined;

  constructor(
    private readonly settings: EtcdSettings,
    private readonly source: Pick<Applier, 'status' | 'news'>,
  ) {
    this.key = new Layout(settings.prefix).statuses + settings.name;
  }

  /** It ends by throwing. A member that hangs, or that is cut off from its leader, shows here first. */
  async keep(connection: Connection): Promise<never> {
    const { leaseSeconds } = this.settings;
    let published: string | undefined;
    for (;;) {
      const due = performance.now() + (leaseSeconds * 1000) / 3;
      if (this.lease === undefined || !(await connection.renew(this.lease))) {
        this.lease = await connection.grant(leaseSeconds);
        published = undefined;
      }
      do {
        const text = JSON.stringify(this.source.status);
        if (text === published) {
          await this.source.news.wait(due - performance.now());
        } else {
          await connection.put(this.key, text, this.lease);
          published = text;
        }
      } while (performance.now() < due && connection.isOpen);
    }
  }

  /** If this fails, the lease expires. */
  async withdraw(connection: Connection): Promise<void> {
    if (this.lease !== undefined) await connection.revoke(this.lease).catch(() => undefined);
  }
}
