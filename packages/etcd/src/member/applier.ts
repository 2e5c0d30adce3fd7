import { UnknownOutcomeError, type Logger } from '@yangcomb/core';
import { Queue, type Connections, type Datastore, type Session } from '@yangcomb/core/host';
import { RpcError, type Branch, type Edit } from '@yangcomb/data';
import { Bell } from '../bell.ts';
import type { Update } from '../client/follow.ts';
import { Layout, type Status } from '../layout.ts';
import { invalid } from '../paths.ts';
import type { EtcdSettings } from '../settings.ts';
import { Handover } from './handover.ts';
import type { Holdings } from './holdings.ts';
import { Mirror } from './mirror.ts';
import { publicReason } from './reason.ts';

const session: Session = { user: 'etcd', protocol: 'etcd', trust: 'full' };

const retryMs = 250;
const maxErrorLength = 1000;

/** The keys or the model; a lock; a call that was not answered; a dataplane that is down; or one that says no. */
type Obstacle = 'data' | 'lock' | 'doubt' | 'outage' | 'dataplane';

function obstacleOf(error: unknown, isConnected: boolean): Obstacle {
  if (!(error instanceof RpcError)) return 'data';
  if (error.tag === 'in-use' && error.type === 'protocol') return 'lock';
  if (error.tag !== 'operation-failed' || error.appTag !== undefined) return 'data';
  if (!isConnected) return 'outage';
  return error.cause instanceof UnknownOutcomeError ? 'doubt' : 'dataplane';
}

function describe(error: unknown): string {
  const [text, others] = [publicReason(error), error instanceof RpcError ? error.related.length : 0];
  const cut = text.length > maxErrorLength ? `${text.slice(0, maxErrorLength)}...` : text;
  return others > 0 ? `${cut} (and ${others} more)` : cut;
}

/** Brings running to what the keys say, with one commit for each update. What is not applied goes with the next. */
export class Applier {
  /** A later one overrides an earlier one. */
  readonly prefixes: readonly string[];
  /** Rings when the status may have changed. */
  readonly news = new Bell();
  private readonly mirror: Mirror;
  private readonly turns = new Queue();
  private outcome: Omit<Status, 'groups'> = { state: 'waiting', revision: 0, applied: 0 };
  private obstacle: Obstacle | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly settings: EtcdSettings,
    private readonly holdings: Holdings,
    private readonly datastore: Datastore,
    private readonly connections: Connections,
    private readonly logger: Logger,
  ) {
    const layout = new Layout(settings.prefix);
    const groups = settings.groups.map((group) => layout.keysOf('group', group));
    this.prefixes = [...groups, layout.keysOf('agent', settings.name)];
    this.mirror = new Mirror(this.prefixes, datastore.schema);
  }

  get status(): Status {
    return { groups: this.settings.groups, ...this.outcome };
  }

  start(): void {
    this.outcome.applied = this.holdings.revision;
    // Their keys may have been deleted while the agent was away.
    for (const [id, path] of this.holdings.given.paths) this.mirror.touched.set(id, path);
    this.connections.on('change', ({ isUp }) => isUp && this.retry('outage', 'dataplane'));
    // A local commit may bring what the keys refer to.
    this.datastore.onCommit((committed) => committed.session !== session && this.retry('data'));
  }

  stop(): Promise<void> {
    this.isStopped = true;
    return this.turns.run(() => clearTimeout(this.timer));
  }

  /** It never rejects: the status has the outcome. */
  receive(update: Update): Promise<void> {
    return this.turns.run(async () => {
      const isNew = this.mirror.update(update) || !update.isWhole || this.outcome.revision === 0;
      if (isNew) return this.attempt(update.revision);
      const { revision } = update;
      this.publish({ ...this.outcome, revision, ...(!this.obstacle && { applied: revision }) });
    });
  }

  private get isConnected(): boolean {
    return this.connections.all.every(({ isUp }) => isUp);
  }

  private retry(...obstacles: Obstacle[]): void {
    void this.turns.run(async () => {
      if (this.obstacle && obstacles.includes(this.obstacle)) await this.attempt(this.outcome.revision);
    });
  }

  private async attempt(revision: number): Promise<void> {
    if (this.isStopped) return;
    clearTimeout(this.timer);
    const wasConnected = this.isConnected;
    try {
      this.checkForLoss(revision);
      this.mirror.check();
      await this.commit(revision);
      this.obstacle = undefined;
      this.publish({ state: 'applied', revision, applied: revision });
    } catch (error) {
      const obstacle = (this.obstacle = obstacleOf(error, wasConnected && this.isConnected));
      const state = obstacle === 'data' || obstacle === 'dataplane' ? 'refused' : 'waiting';
      if (obstacle === 'lock' || obstacle === 'doubt') this.timer = setTimeout(() => this.retry(obstacle), retryMs);
      this.publish({ state, revision, applied: this.outcome.applied, error: describe(error) });
    }
  }

  /** A cluster that was set up anew must not take the configuration from a whole fleet. */
  private checkForLoss(revision: number): void {
    const { holdings, mirror } = this;
    if (!mirror.isEmpty || holdings.given.paths.size === 0) return;
    if (revision < holdings.revision) holdings.markLost();
    if (holdings.isLost)
      throw invalid('etcd has gone back in time and has no key for this agent, so it seems to have lost its data');
  }

  private async commit(revision: number): Promise<void> {
    const { holdings, mirror, datastore } = this;
    const handover = new Handover(mirror, holdings, datastore.running);
    const edits = (running: Branch): Edit[] => {
      holdings.begin(handover.given.taken);
      return handover.editsFor(running);
    };
    try {
      const options = { comment: `revision ${revision}`, notes: holdings.notesFor(handover, revision) };
      if (!handover.isEmpty) await datastore.commit(edits, session, options);
      holdings.accept(handover);
      mirror.touched.clear();
    } finally {
      holdings.end();
    }
  }

  private publish(outcome: Applier['outcome']): void {
    const { state, revision, error } = outcome;
    if (error !== undefined && error !== this.outcome.error)
      this.logger.warn(`etcd: revision ${revision} is ${state}: ${error}`);
    if (error === undefined && this.outcome.error !== undefined)
      this.logger.info(`etcd: revision ${revision} is applied`);
    this.outcome = outcome;
    this.news.ring();
  }
}
