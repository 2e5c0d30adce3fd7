import type { Service } from '@yangcomb/core';
import { allRights, Connections, Notifications, Reconciler } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { connectionChange, drift } from '../generated/model.ts';
import { connectionOf, stepsFor } from './views.ts';

/** The replay log keeps many notifications, and a periodic check repeats its own. */
const maxSteps = 100;

/** Not a producer, which runs only while somebody listens: these events belong in the replay log in any case. */
@injectable()
export class Announcer implements Service {
  constructor(
    @inject(Connections) private readonly connections: Connections,
    @inject(Reconciler) private readonly reconciler: Reconciler,
    @inject(Notifications) private readonly notifications: Notifications,
  ) {}

  start(): void {
    const { emit } = this.notifications;
    this.connections.on('change', (change) =>
      emit(connectionChange, { ...connectionOf(change), restarted: change.isUp ? change.hasRestarted : undefined }),
    );
    this.reconciler.on('drift', ({ steps: all }) => {
      const [listed, { length }] = [all.slice(0, maxSteps), all];
      this.notifications.emitTailored(drift, (rights) => {
        const step = stepsFor(listed, rights);
        return step.length > 0 ? { step, stepCount: rights === allRights ? length : undefined } : undefined;
      });
    });
  }
}
