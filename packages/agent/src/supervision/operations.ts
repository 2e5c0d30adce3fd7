import type { OperationContext, OperationHandler, State } from '@yangcomb/core';
import { Candidate, Datastore, Reconciler, rightsIn, type Drift } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import * as model from '../generated/model.ts';
import { Host } from './host.ts';
import { problemsFor, stepOf, stepsFor } from './views.ts';

const outputOf = ({ steps, problems }: Drift, context: OperationContext): State<model.ReconcileOutput> => ({
  step: stepsFor(steps, rightsIn(context)),
  problem: problemsFor(problems, rightsIn(context)),
});

@injectable()
export class Rollback implements OperationHandler<model.RollbackInput, model.RollbackOutput> {
  readonly operation = model.rollback;

  constructor(@inject(Host) private readonly host: Host) {}

  async invoke({ commit }: model.RollbackInput, { client }: OperationContext): Promise<model.RollbackOutput> {
    const { steps } = await this.host.get(Datastore).rollback(commit, client);
    return { step: steps.map(stepOf) };
  }
}

@injectable()
export class Plan implements OperationHandler<model.PlanInput, model.PlanOutput> {
  readonly operation = model.plan;

  constructor(@inject(Host) private readonly host: Host) {}

  async invoke(_: model.PlanInput, { client }: OperationContext): Promise<model.PlanOutput> {
    const { steps } = await this.host.get(Candidate).commit(client, { dryRun: true });
    return { step: steps.map(stepOf) };
  }
}

@injectable()
export class CheckDrift implements OperationHandler<model.CheckDriftInput, model.CheckDriftOutput> {
  readonly operation = model.checkDrift;

  constructor(@inject(Host) private readonly host: Host) {}

  async invoke(_: model.CheckDriftInput, context: OperationContext): Promise<State<model.CheckDriftOutput>> {
    return outputOf(await this.host.get(Reconciler).check(), context);
  }
}

@injectable()
export class Reconcile implements OperationHandler<model.ReconcileInput, model.ReconcileOutput> {
  readonly operation = model.reconcile;

  constructor(@inject(Host) private readonly host: Host) {}

  async invoke(_: model.ReconcileInput, context: OperationContext): Promise<State<model.ReconcileOutput>> {
    return outputOf(await this.host.get(Reconciler).reconcile(), context);
  }
}
