import { StartupError } from '@yangcomb/core';
import { causeOf } from '@yangcomb/yang';
import type { IOptions } from 'etcd3';
import { randomInt, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { createSecureContext } from 'node:tls';
import type { EtcdSettings } from '../settings.ts';
import { Connection, reasonOf } from './connection.ts';

type Policy = NonNullable<NonNullable<IOptions['faultHandling']>['global']>;

/** etcd3 would repeat a call that has timed out, though it may have taken effect. */
const tryOnce = { execute: async (call: () => Promise<unknown>) => await call() } as unknown as Policy;

const [firstDelayMs, maxDelayMs] = [100, 3000];

function credentialsOf(settings: EtcdSettings): IOptions['credentials'] {
  const [ca, cert, key] = (['ca', 'certificate', 'key'] as const).map((setting) => {
    const file = settings[setting];
    try {
      const pem = file === undefined ? undefined : readFileSync(file);
      if (pem?.includes('-----BEGIN ') === false) throw new Error('it is not in PEM format');
      return pem;
    } catch (error) {
      throw new StartupError(`etcd.${setting}: cannot read ${file ?? ''}: ${causeOf(error)}`);
    }
  });
  try {
    if (cert) createSecureContext({ cert, key });
  } catch (error) {
    throw new StartupError(`cannot use etcd.certificate with etcd.key: ${causeOf(error)}`);
  }
  // Without a root certificate, gRPC takes Node's.
  return (ca ?? cert) && { rootCertificate: ca as Buffer, certChain: cert, privateKey: key };
}

/** Connects to the members in turn, from a random one on, so that a fleet spreads over them. */
export class Cluster {
  private turn: number;

  constructor(private readonly settings: EtcdSettings) {
    if (settings.endpoints.length === 0)
      throw new StartupError('say where etcd is, as with -o etcd.endpoints=http://HOST:PORT');
    // A file that cannot be used is to stop the start.
    credentialsOf(settings);
    this.turn = randomInt(settings.endpoints.length);
  }

  /** Tries each member once. A `StartupError` from the task is final. */
  async ask<T>(task: (connection: Connection) => Promise<T>): Promise<T> {
    const failures: string[] = [];
    while (failures.length < this.settings.endpoints.length) {
      try {
        return await this.connected(task);
      } catch (error) {
        if (error instanceof StartupError) throw error;
        failures.push(this.moveOn(error));
      }
    }
    throw new StartupError('cannot use etcd', failures.sort());
  }

  /** Runs the task on one member after another, until it resolves or the signal is aborted. */
  async persist(
    task: (connection: Connection) => Promise<void>,
    signal: AbortSignal,
    onFailure: (reason: string) => void,
  ): Promise<void> {
    for (let delayMs = firstDelayMs; !signal.aborted; delayMs = Math.min(2 * delayMs, maxDelayMs)) {
      const begun = performance.now();
      try {
        await this.connected(task);
        return;
      } catch (error) {
        onFailure(this.moveOn(error));
      }
      if (performance.now() - begun > maxDelayMs) delayMs = firstDelayMs;
      await setTimeout(randomInt(delayMs / 2, delayMs), undefined, { signal }).catch(() => undefined);
    }
  }

  private get endpoint(): string {
    const { endpoints } = this.settings;
    return (endpoints[this.turn % endpoints.length] as string).replace(/\/$/, '');
  }

  private moveOn(error: unknown): string {
    const failure = `${this.endpoint}: ${reasonOf(error)}`;
    this.turn++;
    return failure;
  }

  private async connected<T>(task: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await this.connect();
    try {
      return await task(connection);
    } finally {
      connection.close();
    }
  }

  private async connect(): Promise<Connection> {
    const { Etcd3 } = await import('etcd3');
    const { user, password, timeoutMs } = this.settings;
    const options: IOptions = {
      hosts: this.endpoint,
      // Read anew, since certificates are renewed while the agent runs.
      credentials: credentialsOf(this.settings),
      defaultCallOptions: ({ isStream }) => (isStream ? {} : { deadline: Date.now() + timeoutMs }),
      faultHandling: { global: tryOnce, host: () => tryOnce },
      // Channels with equal options share a socket. So a lease's renewal vouches for the watches, and for no older ones.
      grpcOptions: { 'grpc.primary_user_agent': `yangcomb/${randomUUID()}`, 'grpc.max_receive_message_length': -1 },
    };
    if (user !== undefined && password !== undefined) {
      // etcd3 never closes the channel of a login, so it only gets to try one that works.
      const trial = new Etcd3({ ...options });
      await trial.auth.authenticate({ name: user, password }).finally(() => trial.close());
      options.auth = { username: user, password };
    }
    return new Connection(this.endpoint, new Etcd3(options), timeoutMs);
  }
}
