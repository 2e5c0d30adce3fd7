import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { EventEmitter } from 'node:events';
import { Customizers } from '../host/customizers.ts';
import { NamingContext } from '../names/naming-context.ts';
import type { Connection } from '../plugin/customizers.ts';
import { Logger, StartupError } from '../plugin/services.ts';

export interface ConnectionState {
  readonly name: string;
  readonly isUp: boolean;
  readonly since: Date;
  /** Why it is down. */
  readonly error?: string;
}

export interface ConnectionChange extends ConnectionState {
  /** Whether this is another run of the dataplane than the last that was reached. */
  readonly hasRestarted: boolean;
}

const firstDelayMs = 50;
const maxDelayMs = 2000;

/** Keeps each dataplane connected. */
@injectable()
export class Connections extends EventEmitter<{ change: [ConnectionChange] }> {
  private readonly states = new Map<Connection, ConnectionState>();
  private readonly timers = new Map<Connection, NodeJS.Timeout>();
  private readonly attempts = new Set<Promise<void>>();
  private isStopped = false;

  constructor(
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(NamingContext) private readonly naming: NamingContext,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
  }

  get all(): ConnectionState[] {
    return [...this.states.values()];
  }

  /** Resolves once each connection has been tried. Those that failed are tried again, with back-off. */
  async start(): Promise<void> {
    for (const connection of this.customizers.connections) await this.attempt(connection, firstDelayMs);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    for (const timer of this.timers.values()) clearTimeout(timer);
    await Promise.all(this.attempts);
    for (const connection of this.customizers.connections) await connection.close();
  }

  private async attempt(connection: Connection, delayMs: number): Promise<void> {
    const { name } = connection;
    let epoch: string;
    try {
      epoch = await connection.connect((reason) => this.fail(connection, reason, firstDelayMs));
    } catch (error) {
      if (error instanceof StartupError && !this.states.has(connection)) throw error;
      this.fail(connection, error, delayMs);
      return;
    }
    const hasRestarted = this.naming.epochs.get(name) !== epoch;
    this.naming.epochs.set(name, epoch);
    this.change(connection, { name, isUp: true, since: new Date() }, hasRestarted);
  }

  private fail(connection: Connection, reason: unknown, delayMs: number): void {
    if (this.isStopped) return;
    const error = causeOf(reason);
    const old = this.states.get(connection);
    if (old?.isUp === false) {
      this.states.set(connection, { ...old, error });
    } else {
      this.logger.warn(`${connection.name} is down, and will be tried again: ${error}`);
      this.change(connection, { name: connection.name, isUp: false, since: new Date(), error }, false);
    }

    const retry = (): void => {
      const attempt = this.attempt(connection, Math.min(delayMs * 2, maxDelayMs)).finally(() =>
        this.attempts.delete(attempt),
      );
      this.attempts.add(attempt);
    };
    clearTimeout(this.timers.get(connection));
    this.timers.set(connection, setTimeout(retry, delayMs));
  }

  private change(connection: Connection, state: ConnectionState, hasRestarted: boolean): void {
    this.states.set(connection, state);
    if (!this.isStopped) this.emit('change', { ...state, hasRestarted });
  }
}
