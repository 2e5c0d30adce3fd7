import { injectable } from 'inversify';
import type { Socket } from 'node:net';

/** RESTCONF has no sessions of its own, so each connection on which somebody has logged in counts as one. */
@injectable()
export class Sessions {
  private readonly open = new Set<Socket>();

  get count(): number {
    return this.open.size;
  }

  admit(socket: Socket): void {
    if (this.open.has(socket) || socket.destroyed) return;
    this.open.add(socket.once('close', () => this.open.delete(socket)));
  }
}
