import type { ListReaderCustomizer, ReadContext, State } from '@yangcomb/core';
import { Connections, Reconciler, rightsIn } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { agent, type Connection, type Problem } from '../generated/model.ts';
import { Host } from './host.ts';
import { connectionOf, problemsFor } from './views.ts';

@injectable()
export class ConnectionReader implements ListReaderCustomizer<Connection> {
  readonly path = agent.connections.connection;

  constructor(@inject(Host) private readonly host: Host) {}

  list(): State<Connection>[] {
    return this.host.get(Connections).all.map(connectionOf);
  }
}

@injectable()
export class ProblemReader implements ListReaderCustomizer<Problem> {
  readonly path = agent.problems.problem;

  constructor(@inject(Host) private readonly host: Host) {}

  list(context: ReadContext): State<Problem>[] {
    const { problems, isBusy } = this.host.get(Reconciler);
    const pending = isBusy ? [{ path: '/', message: 'the dataplane is being reconciled' }] : [];
    return [...problemsFor(problems, rightsIn(context)), ...pending];
  }
}
