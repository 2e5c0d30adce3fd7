import { InstancePath, type RpcError } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { EventEmitter } from 'node:events';
import { z } from 'zod';
import { Running } from '../commit/running.ts';
import { Customizers } from '../host/customizers.ts';
import { Store } from '../host/store.ts';
import { NamingContext } from '../names/naming-context.ts';
import { settingsOf } from '../plugin/plugin.ts';
import { Logger } from '../plugin/services.ts';
import { failureAt } from '../registry.ts';
import { Execution } from '../write/apply.ts';
import { stepOf, type Step } from '../write/operation.ts';
import { adopt } from './adopt.ts';
import { Connections } from './connections.ts';
import { Survey, unreadableSubjects } from './survey.ts';

export const reconcileSettings = z.object({
  foreign: z.enum(['keep', 'adopt', 'delete']).default('keep'),
  retryMs: z
    .int()
    .positive()
    .max(2 ** 31 - 1)
    .default(5000),
  checkMs: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(0),
  repair: z.boolean().default(false),
});

export type ReconcileSettings = z.infer<typeof reconcileSettings>;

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
  private mayHaveLostAll = true;

  constructor(
    @inject(settingsOf(reconcileSettings)) private readonly settings: ReconcileSettings,
    @inject(Running) private readonly running: Running,
    @inject(Connections) private readonly connections: Connections,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Store) private readonly store: Store,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
  }

  /** Says whether the next reconcile must write again what no initializer can read. */
  assumeLost(isLost: boolean): void {
    this.mayHaveLostAll = isLost;
  }

  /** Writes nothing. */
  check(): Promise<Drift> {
    return this.running.turns.run(async () => {
      const survey = await this.survey();
      const { operations } = survey.plan({ deletesForeign: this.settings.foreign === 'delete' });
      const drift = { steps: operations.map(stepOf), problems: survey.blindSpots };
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
      this.emit('reconciled', drift);
      return drift;
    };
    return this.running.turns.run(task, { urgent: true });
  }

  private survey(): Promise<Survey> {
    return Survey.take(this.running, this.customizers, this.naming);
  }

  private async repair(): Promise<Drift> {
    const { running } = this;

    if (this.mayHaveLostAll) {
      for (const { path } of unreadableSubjects(running.tree, this.customizers)) running.absent.add(path.id);
    }
    this.mayHaveLostAll = false;

    const isFirst = this.store.note('adopted') === undefined;
    let survey = await this.survey();
    const isWhole = survey.blindSpots.length === 0 && this.connections.all.every(({ isUp }) => isUp);
    // A leftover may be part of something that looks foreign, so that waits until the leftovers are gone.
    const adopts = (isFirst || this.settings.foreign === 'adopt') && survey.leftovers.length === 0;
    if (adopts && survey.foreign.length > 0) {
      adopt(survey.foreign, running, this.logger);
      survey = await this.survey();
    }

    const plan = survey.plan({ deletesForeign: this.settings.foreign === 'delete' && !isFirst });
    const failures = await new Execution(this.naming).applyWhatCan(plan);
    const failed = [...failures.keys()];
    const stuck = new Set(failed.filter(({ kind }) => kind === 'delete').map(({ subject }) => subject.path.id));
    if (survey.blindSpots.length === 0) running.absent.clear();
    else for (const id of plan.settled) running.absent.delete(id);
    for (const {
      kind,
      subject: { path },
    } of failed)
      if (kind === 'create' && !stuck.has(path.id)) running.absent.add(path.id);

    const isSettled = isWhole && stuck.size === 0;
    running.save({
      settled: isSettled ? [...running.journal.keys()] : [],
      notes: isFirst && isWhole && adopts ? { adopted: 'true' } : {},
    });
    return { steps: plan.operations.map(stepOf), problems: [...survey.blindSpots, ...failures.values()] };
  }

  /** A problem is logged when it appears, not at each retry. */
  private report({ steps, problems }: Drift): void {
    const known = new Set(this.problems.map((problem) => problem.describe()));
    const isDown = this.connections.all.some(({ isUp }) => !isUp);
    const fresh = isDown ? [] : problems.map((problem) => problem.describe()).filter((text) => !known.has(text));
    for (const text of fresh.slice(0, maxLogged)) this.logger.warn(`not restored: ${text}`);
    if (fresh.length > maxLogged) this.logger.warn(`not restored: ${fresh.length - maxLogged} more`);
    if (steps.length > problems.length)
      this.logger.info('reconciled the dataplane', { operations: steps.length, problems: problems.length });
  }
}
