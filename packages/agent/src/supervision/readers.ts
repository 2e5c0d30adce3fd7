import type { ListReaderCustomizer, State } from '@yangcomb/core';
import { Connections, Datastore, Reconciler } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { agent, type Commit, type Connection, type Problem } from '../generated/model.ts';
import { Host } from './host.ts';
import { commitOf, connectionOf, problemOf } from './views.ts';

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

  list(): State<Problem>[] {
    const { problems, isBusy } = this.host.get(Reconciler);
    const pending = isBusy ? [{ path: '/', message: 'the dataplane is being reconciled' }] : [];
    return [...problems.map(problemOf), ...pending];
  }
}

@injectable()
export class HistoryReader implements ListReaderCustomizer<Commit> {
  readonly path = agent.history.commit;

  constructor(@inject(Host) private readonly host: Host) {}

  list(): State<Commit>[] {
    return this.host.get(Datastore).history().map(commitOf);
  }
}
