import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { Running } from '../commit/running.ts';
import { settingsOf } from '../plugin/plugin.ts';
import { Logger } from '../plugin/services.ts';
import { Startup } from '../startup/startup.ts';
import { Connections, type ConnectionChange } from './connections.ts';
import { Reconciler } from './reconciler.ts';
import { reconcileSettings, type ReconcileSettings } from './settings.ts';

/** Decides when to reconcile: at the start, on a new connection, after a doubt, and while there are problems. */
@injectable()
export class Watch {
  private retry: NodeJS.Timeout | undefined;
  private check: NodeJS.Timeout | undefined;
  private readonly reached = new Set<string>();
  private isWatching = false;

  constructor(
    @inject(settingsOf(reconcileSettings)) private readonly settings: ReconcileSettings,
    @inject(Reconciler) private readonly reconciler: Reconciler,
    @inject(Connections) private readonly connections: Connections,
    @inject(Running) private readonly running: Running,
    @inject(Startup) private readonly startup: Startup,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  async start(): Promise<void> {
    this.isWatching = true;
    for (const { name, isUp } of this.connections.all) if (isUp) this.reached.add(name);
    this.connections.on('change', (change) => this.onConnection(change));
    this.running.on('doubt', () => this.reconcile());
    this.reconciler.on('reconciled', ({ problems }) => this.scheduleRetry(problems.length > 0));
    this.scheduleCheck();
    if (this.startup.mode !== 'none') await this.reconciler.reconcile();
  }

  /** Lets the commits that have begun or are waiting finish. */
  stop(): Promise<void> {
    this.isWatching = false;
    clearTimeout(this.retry);
    clearTimeout(this.check);
    return this.running.turns.run(() => undefined);
  }

  private reconcile(): void {
    if (this.isWatching) void this.reconciler.reconcile();
  }

  private onConnection({ name, isUp }: ConnectionChange): void {
    if (!isUp) return;
    const isLateStart = !this.reached.has(name);
    this.reached.add(name);
    if (!isLateStart || this.startup.mode !== 'none') this.reconcile();
  }

  private scheduleRetry(isNeeded: boolean): void {
    clearTimeout(this.retry);
    // The last of the waiting reconciles sets the timer. One that ran during a reconcile could starve the commits.
    if (!isNeeded || !this.isWatching || this.reconciler.isBusy) return;
    this.retry = setTimeout(() => this.reconcile(), this.settings.retryMs);
  }

  private scheduleCheck(): void {
    if (this.settings.checkMs > 0 && this.isWatching)
      this.check = setTimeout(() => void this.checkNow(), this.settings.checkMs);
  }

  private async checkNow(): Promise<void> {
    try {
      const { steps } = await this.reconciler.check();
      if (steps[0])
        this.logger.warn(`the dataplane has drifted, first at ${steps[0].path.toString()}`, {
          operations: steps.length,
        });
      if (steps[0] && this.settings.repair) this.reconcile();
    } catch (error) {
      this.logger.error(`cannot check for drift: ${causeOf(error)}`);
    }
    this.scheduleCheck();
  }
}
