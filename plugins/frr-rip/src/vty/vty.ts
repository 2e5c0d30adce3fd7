import { UnknownOutcomeError } from '@yangcomb/core';
import { once } from 'node:events';
import { createConnection, type Socket } from 'node:net';
import { quoted, type Command } from './command.ts';

export interface Reply {
  /** 0 for success. */
  readonly status: number;
  readonly text: string;
}

const explanations: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such socket (is the daemon running?)',
  ECONNREFUSED: 'nothing listens there (is the daemon running?)',
  EACCES: 'permission denied (is this user in the group frrvty?)',
};

/** A reply's text, which has no NUL, is followed by three of them and the status. */
const trailerLength = 4;

/** The socket through which vtysh talks to a daemon. A command ends with a NUL, and only one may be in flight. */
export class Vty {
  /** Resolves with the reason once the socket has closed. */
  readonly closed: Promise<Error>;
  private chunks: Buffer[] = [];
  private tail = Buffer.alloc(0);
  private waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;

  static async open(path: string, timeoutMs: number): Promise<Vty> {
    const socket = createConnection({ path });
    try {
      await once(socket, 'connect');
    } catch (cause) {
      const { code = '', message } = cause as NodeJS.ErrnoException;
      throw new Error(`cannot connect to ${path}: ${explanations[code] ?? message}`, { cause });
    }
    return new Vty(socket, path, timeoutMs);
  }

  private constructor(
    private readonly socket: Socket,
    path: string,
    private readonly timeoutMs: number,
  ) {
    let reason = 'the socket was closed';
    socket.on('data', (chunk) => this.receive(chunk));
    socket.on('error', ({ message }) => (reason = message));
    this.closed = new Promise((resolve) => {
      socket.on('close', () => {
        const loss = new UnknownOutcomeError(`lost the connection to ${path}: ${reason}`);
        this.waiting?.reject(loss);
        resolve(loss);
      });
    });
  }

  async send(command: Command): Promise<Reply> {
    if (this.socket.destroyed) throw await this.closed;
    // A late reply would be taken for that to the next command, so a time-out ends the connection.
    const giveUp = (): Socket =>
      this.socket.destroy(new Error(`no reply to ${quoted(command)} in ${this.timeoutMs} ms`));
    const timer = setTimeout(giveUp, this.timeoutMs);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.socket.write(`${command}\0`);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.socket.destroy();
  }

  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.tail = Buffer.concat([this.tail, chunk.subarray(-trailerLength)]).subarray(-trailerLength);
    if (this.tail.length < trailerLength || this.tail.readUIntBE(0, 3) !== 0) return;
    const text = Buffer.concat(this.chunks).subarray(0, -trailerLength).toString();
    this.waiting?.resolve({ status: this.tail.readUInt8(3), text });
    this.chunks = [];
    this.tail = Buffer.alloc(0);
  }
}
