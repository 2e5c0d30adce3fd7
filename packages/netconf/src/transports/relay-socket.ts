import type { DataFolder } from '@yangcomb/core/host';
import { once } from 'node:events';
import { chmodSync, closeSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { isIP, type Server, type Socket } from 'node:net';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { plainAddress } from '../session/link.ts';

const folderName = 'run';
const socketName = 'netconf.sock';
/** The room in `sockaddr_un` on every system. Node would cut a longer path, and use another file. */
const maxPathBytes = 103;
const maxIntroductionBytes = 1024;

/** The relay's first line. It is believed: who can reach the socket can also change the store. */
const introduction = z.object({ user: z.string().regex(/^\P{Cc}+$/u), host: z.string().optional() });

export const introduce = (peer: z.infer<typeof introduction>): string => `${JSON.stringify(peer)}\n`;

/** Reads no further than the first line. */
export async function introducedPeer(socket: Socket): Promise<{ user: string; host: string | undefined }> {
  let start = Buffer.alloc(0);
  for await (const bytes of socket.iterator({ destroyOnReturn: false })) {
    start = Buffer.concat([start, bytes as Buffer]);
    const end = start.indexOf('\n');
    if (end < 0 && start.length < maxIntroductionBytes) continue;
    const { user, host = '' } = introduction.parse(JSON.parse(start.toString('utf8', 0, end)));
    socket.unshift(start.subarray(end + 1));
    return {
      user,
      host: isIP(host) ? plainAddress(host) : undefined,
    };
  }
  throw new Error('it has ended before its first line');
}

/** The Unix socket through which `yangcomb netconf` reaches the agent. */
export class RelaySocket {
  private readonly folder: string;
  readonly file: string;

  constructor(data: DataFolder) {
    this.folder = resolve(data.path, folderName);
    this.file = join(this.folder, socketName);
  }

  /** The store's lock keeps a second agent out, so a socket that is there was left by one that was killed. */
  async listen(server: Server): Promise<void> {
    // The folder guards it: the data folder may be older than the agent, and a socket gets its mode too late.
    mkdirSync(this.folder, { recursive: true });
    chmodSync(this.folder, 0o700);
    rmSync(this.file, { force: true });
    await once(server.listen(this.pathFor(server)), 'listening');
  }

  async connect(socket: Socket): Promise<void> {
    await once(socket.connect(this.pathFor(socket)), 'connect');
  }

  /** A path that fits, and that holds until `user` closes. */
  private pathFor(user: Server | Socket): string {
    if (Buffer.byteLength(this.file) <= maxPathBytes) return this.file;
    if (process.platform !== 'linux') throw new Error(`the path is longer than ${maxPathBytes} bytes`);
    const descriptor = openSync(this.folder, 'r');
    user.once('close', () => closeSync(descriptor));
    return `/proc/self/fd/${descriptor}/${socketName}`;
  }
}
