import { InstancePath, type ChildPath, type RpcError } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { EventEmitter } from 'node:events';
import { Locks } from '../commit/locks.ts';
import { Running } from '../commit/running.ts';
import { Customizers } from '../host/customizers.ts';
import { Store } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { settingsOf } from '../plugin/plugin.ts';
import { Logger } from '../plugin/services.ts';
import { failureAt } from '../registry.ts';
import { Execution } from '../write/apply.ts';
import { stepOf, type Operation, type Step } from '../write/operation.ts';
import { adopt } from './adopt.ts';
import { Connections, type ConnectionState } from './connections.ts';
import { Recollection } from './recollection.ts';
import { reconcileSettings, type ReconcileSettings } from './settings.ts';
import { Survey } from './survey.ts';

export interface Drift {
  /** The writer calls that bring the dataplane to running. */
  readonly steps: readonly Step[];
  /** What could not be read, or could not be restored. */
  readonly problems: readonly RpcError[];
}

const maxLogged = 20;

/** Compares the dataplane with running, and applies the difference. */
@injectable()
export class Reconciler extends EventEmitter<{ drift: [Drift]; reconciled: [Drift] }> {
  /** Those of the last reconcile. */
  problems: readonly RpcError[] = [];
  /** How many steps the last check has found, unless a reconcile has come since. */
  driftSteps = 0;
  /** How many reconciles have ended. */
  count = 0;
  private unfinished = 0;
  private statesAtStart = new Set<ConnectionState>();
  private logged = new Set<string>();

  constructor(
    @inject(settingsOf(reconcileSettings)) private readonly settings: ReconcileSettings,
    @inject(Running) private readonly running: Running,
    @inject(Locks) private readonly locks: Locks,
    @inject(Connections) private readonly connections: Connections,
    @inject(Recollection) private readonly recollection: Recollection,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
  }

  /** Whether a reconcile is running or waits for its turn. Until it has ended, `problems` vouches for nothing. */
  get isBusy(): boolean {
    return this.unfinished > 0;
  }

  /** Writes nothing. */
  check(): Promise<Drift> {
    return this.running.turns.run(async () => {
      const survey = await this.survey();
      const { operations } = await survey.plan({ deletesForeign: this.settings.foreign === 'delete' });
      const drift = { steps: operations.map(stepOf), problems: survey.problems };
      this.driftSteps = drift.steps.length;
      if (drift.steps.length > 0) this.emit('drift', drift);
      return drift;
    });
  }

  /** Goes before the commits that wait, since they count on the dataplane being in step. It never rejects. */
  reconcile(): Promise<Drift> {
    const task = async (): Promise<Drift> => {
      const root = InstancePath.root(this.customizers.schema);
      const drift = await this.repair().catch((error: unknown) => ({
        steps: [],
        problems: [failureAt(root, error, 'reconcile')],
      }));
      this.report(drift);
      this.problems = drift.problems;
      this.running.isOutOfStep = drift.problems.length > 0;
      this.driftSteps = 0;
      this.count++;
      this.unfinished--;
      this.emit('reconciled', drift);
      return drift;
    };
    this.unfinished++;
    return this.running.turns.run(task, { urgent: true });
  }

  /** For all of this reconcile. A dataplane that has come up in the middle of it may not have been read. */
  private get isConnected(): boolean {
    return this.connections.all.every((state) => state.isUp && this.statesAtStart.has(state));
  }

  private survey(): Promise<Survey> {
    return Survey.take(this.recollection.belief(), this.running, this.customizers, this.naming);
  }

  private async repair(): Promise<Drift> {
    this.statesAtStart = new Set(this.connections.all);
    const { foreign } = this.settings;
    const isFirst = this.store.note('adopted') === undefined;
    const survey = await this.survey();
    const plan = await survey.plan({ deletesForeign: foreign === 'delete' && !isFirst });
    const execution = new Execution(plan, this.naming);
    const failures = await execution.applyWhatCan();
    this.remember(survey, [...failures.keys()], execution.doubts);

    // A leftover may be part of something that looks foreign, so adoption looks again once the leftovers are gone.
    if (isFirst || foreign === 'adopt') this.adopt(plan.batches.length > 0 ? await this.survey() : survey);
    return { steps: plan.operations.map(stepOf), problems: [...survey.problems, ...failures.values()] };
  }

  /** Keeps what commits and the next reconcile must know of the outcome. */
  private remember(survey: Survey, failed: readonly Operation[], doubts: ReadonlyMap<string, unknown>): void {
    const { running, isConnected } = this;
    const { absent, unwritten } = running;
    const { belief } = survey;
    const isReadable = ({ node }: ChildPath): boolean => this.customizers.readable.has(node);
    const failedPaths = (kind: Operation['kind']): ChildPath[] =>
      failed.filter((operation) => operation.kind === kind).map(({ subject }) => subject.path);
    const stuck = new Set(failedPaths('delete').map(({ id }) => id));

    // What is absent leaves the configuration without a call, so that must be certain.
    const lost = survey.unseen().filter(({ id }) => belief.hasRestarted || absent.has(id));
    absent.clear();
    unwritten.clear();
    for (const { id } of lost) absent.add(id);
    for (const path of failedPaths('create')) {
      if (!isReadable(path)) unwritten.add(path.id);
      if (!stuck.has(path.id) && !doubts.has(path.id) && (isReadable(path) || isConnected)) absent.add(path.id);
    }
    this.recollection.moveOn(belief);

    const isWhole = isConnected && survey.blindSpots.length === 0 && unwritten.size === 0;
    running.save({
      settled: isWhole && stuck.size === 0 ? [...running.journal.keys()] : [],
      notes: lost.length + unwritten.size === 0 ? { epochs: JSON.stringify([...belief.epochs]) } : {},
    });
  }

  private adopt({ foreign, leftovers, blindSpots }: Survey): void {
    if (leftovers.length > 0) return;
    const free = foreign.filter(({ path }) => !this.locks.isReserved(path));
    adopt(free, this.running, this.logger);
    if (this.isConnected && blindSpots.length === 0) this.running.save({ notes: { adopted: 'true' } });
  }

  /** A problem is logged when it appears, not at each retry. */
  private report({ steps, problems }: Drift): void {
    const texts = this.isConnected ? problems.map((problem) => problem.describe()) : [];
    const fresh = texts.filter((text) => !this.logged.has(text));
    this.logged = new Set(texts);
    for (const text of fresh.slice(0, maxLogged)) this.logger.warn(`not restored: ${text}`);
    if (fresh.length > maxLogged) this.logger.warn(`not restored: ${fresh.length - maxLogged} more`);
    if (steps.length > problems.length)
      this.logger.info('reconciled the dataplane', { operations: steps.length, problems: problems.length });
  }
}
