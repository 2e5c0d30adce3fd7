import type { Logger } from '@yangcomb/core';
import type { Connections, Datastore } from '@yangcomb/core/host';
import { Bell } from '../bell.ts';
import { Cluster } from '../client/cluster.ts';
import type { Connection } from '../client/connection.ts';
import { follow } from '../client/follow.ts';
import type { EtcdSettings } from '../settings.ts';
import { Applier } from './applier.ts';
import { Heartbeat } from './heartbeat.ts';
import type { Holdings } from './holdings.ts';

/** Keeps the agent connected to etcd. The agent's start does not wait for that. */
export class Membership {
  private readonly applier: Applier;
  private readonly heartbeat: Heartbeat;
  private readonly stopping = new AbortController();
  private readonly stopped = new Bell();
  /** Those since the last connection that worked, without times and addresses. Each is logged once. */
  private readonly failures = new Set<string>();
  private running: Promise<void> | undefined;

  constructor(
    private readonly settings: EtcdSettings,
    holdings: Holdings,
    datastore: Datastore,
    connections: Connections,
    private readonly logger: Logger,
  ) {
    this.applier = new Applier(settings, holdings, datastore, connections, logger);
    this.heartbeat = new Heartbeat(settings, this.applier);
  }

  start(): void {
    const cluster = new Cluster(this.settings);
    this.applier.start();
    this.running = cluster.persist(
      (connection) => this.attend(connection),
      this.stopping.signal,
      (reason) => this.report(reason),
    );
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.applier.stop();
    this.stopped.ring();
    await this.running;
  }

  /** Resolves when the agent stops. */
  private async attend(connection: Connection): Promise<void> {
    if (this.stopping.signal.aborted) return;
    const apply = async (): Promise<void> => {
      for await (const update of follow(connection, this.applier.prefixes)) {
        // A late answer on an old connection may be older than what the next has brought.
        if (!connection.isOpen) return;
        if (update.isWhole) this.greet(connection);
        await this.applier.receive(update);
      }
    };
    try {
      await Promise.race([apply(), this.heartbeat.keep(connection), this.stopped.wait()]);
      await this.heartbeat.withdraw(connection);
    } finally {
      connection.close();
      // Nothing is to go on waiting for a connection that has ended.
      this.applier.news.ring();
      this.stopped.ring();
    }
  }

  private greet({ endpoint }: Connection): void {
    this.failures.clear();
    this.logger.info(`etcd: following ${endpoint} as ${this.settings.name}`);
  }

  private report(reason: string): void {
    const kind = reason.replace(/ .*/s, (text) => text.replace(/[\d.]+/g, ''));
    if (!this.failures.has(kind) && !this.stopping.signal.aborted)
      this.logger.warn(`etcd cannot be used, and will be tried again: ${reason}`);
    this.failures.add(kind);
  }
}
