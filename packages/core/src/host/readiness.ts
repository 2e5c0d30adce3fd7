import { inject, injectable } from 'inversify';
import { Connections } from '../reconcile/connections.ts';
import { Reconciler } from '../reconcile/reconciler.ts';

/** Whether a commit that came now would reach the dataplanes without waiting. */
@injectable()
export class Readiness {
  phase: 'starting' | 'serving' | 'stopping' = 'starting';

  constructor(
    @inject(Connections) private readonly connections: Connections,
    @inject(Reconciler) private readonly reconciler: Reconciler,
  ) {}

  get state(): 'ready' | 'starting' | 'stopping' | 'disconnected' | 'reconciling' {
    if (this.phase !== 'serving') return this.phase;
    if (this.connections.all.some(({ isUp }) => !isUp)) return 'disconnected';
    return this.reconciler.isBusy ? 'reconciling' : 'ready';
  }
}
