import { UnavailableError, type Connection, type Logger } from '@yangcomb/core';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { FrrSettings } from '../settings.ts';
import { cli, hasKey, quoted, type Command } from './command.ts';
import { Vty, type Reply } from './vty.ts';

/** From this version on, mgmtd has the commands that configure RIP, and the daemons' own sockets lack them. */
const firstWithMgmtd = 10;

/** One of FRR's daemons. Each is a connection of its own, since each can restart without the others. */
export abstract class Daemon implements Connection {
  abstract readonly name: string;
  private vty: Vty | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: FrrSettings,
    private readonly logger: Logger,
    readonly isEnabled: boolean,
  ) {}

  async connect(onLost: (reason: Error) => void): Promise<string> {
    const path = join(this.settings.socketDir, `${this.name}.vty`);
    const vty = await Vty.open(path, this.settings.timeoutMs);
    try {
      await this.run(vty, cli`enable`);
      const [, version = ''] = (await this.run(vty, cli`show version`)).split(/\s/);
      if (parseInt(version) >= firstWithMgmtd)
        throw new Error(`FRR ${version} is configured through mgmtd, and only versions before 10 are supported`);
      // A daemon makes its socket anew at each start.
      const { ino, mtimeNs } = await stat(path, { bigint: true });
      this.logger.info(`connected to ${this.name} ${version} at ${path}`);
      this.vty = vty;
      void vty.closed.then((reason) => {
        if (this.vty !== vty) return;
        this.vty = undefined;
        onLost(reason);
      });
      return `${ino} ${mtimeNs}`;
    } catch (error) {
      vty.close();
      throw error;
    }
  }

  close(): void {
    this.vty?.close();
    this.vty = undefined;
  }

  execute(command: Command): Promise<string> {
    return this.inTurn((vty) => this.run(vty, command));
  }

  /** The status is of no use here: zebra sends a warning with the `{}` that says that it has found nothing. */
  json<T>(command: Command): Promise<T> {
    return this.inTurn(async (vty) => {
      const reply = await vty.send(cli`${command} json`);
      if (!reply.text.startsWith('{')) throw this.refusal(command, reply);
      return JSON.parse(reply.text) as T;
    });
  }

  /** Runs commands in configuration mode. Those after a heading, such as `interface eth0`, run in its section. */
  configure(...commands: readonly Command[]): Promise<void> {
    return this.inTurn(async (vty) => {
      await this.run(vty, cli`configure terminal`);
      try {
        for (const command of commands) await this.run(vty, command);
      } finally {
        await vty.send(cli`end`);
      }
    });
  }

  /** A socket has a mode, so a task has it to itself. */
  private inTurn<T>(task: (vty: Vty) => Promise<T>): Promise<T> {
    const turn = this.lastTurn.then(() => {
      if (this.vty) return task(this.vty);
      const state = this.isEnabled ? 'not connected' : `turned off by the setting frr-rip.${this.name}`;
      throw new UnavailableError(`${this.name} is ${state}`);
    });
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async run(vty: Vty, command: Command): Promise<string> {
    const reply = await vty.send(command);
    // FRR reports this failure with the status of a success.
    if (reply.status !== 0 || reply.text.startsWith('% Failed')) throw this.refusal(command, reply);
    return reply.text;
  }

  /** FRR's explanation may repeat the command. */
  private refusal(command: Command, { status, text }: Reply): Error {
    const explanation = hasKey(command) ? '' : text.replace(/^% /gm, '').replace(/\s+/g, ' ').trim();
    return new Error(`${this.name} refused ${quoted(command)}: ${explanation || `status ${status}`}`);
  }
}
