import { Limits, overLimit } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import type { Socket } from 'node:net';
import { HttpError } from './http/errors.ts';

/** RESTCONF has no sessions of its own, so each connection on which somebody has logged in counts as one. */
@injectable()
export class Sessions {
  private readonly open = new Set<Socket>();

  constructor(@inject(Limits) private readonly limits: Limits) {}

  get count(): number {
    return this.open.size;
  }

  admit(socket: Socket): void {
    if (this.open.has(socket) || socket.destroyed) return;
    if (this.count >= this.limits.sessions) {
      const message = overLimit('there are too many sessions', 'sessions', this.limits);
      throw new HttpError(503, 'resource-denied', message, { headers: { Connection: 'close' } });
    }
    this.open.add(socket.once('close', () => this.open.delete(socket)));
  }
}
