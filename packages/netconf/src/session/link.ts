import type { Session } from '@yangcomb/core/host';
import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';

export interface Peer extends Session {
  /** An IP address. */
  readonly host?: string | undefined;
  /** An identity that is derived from ietf-netconf-monitoring's `transport`. */
  readonly transport: string;
}

/** What a transport gives to a session. */
export interface Link extends Peer {
  readonly stream: Duplex;
  /** The stream itself, or what it runs on. Both must have room before more is written. */
  readonly socket: Socket;
  /** Each emits `close` when the peer is gone. */
  readonly lifelines: readonly EventEmitter[];
  /** Ends the stream after all that has been written. */
  close(): void;
}

/** How long a peer that reads nothing more can keep the socket of a session that is over. */
const lingerMs = 60_000;

/** Without the zone, whose name YANG's pattern may refuse. */
export const plainAddress = (address: string | undefined): string | undefined =>
  address?.replace(/^::ffff:(?=\d+\.)|%.*$/g, '');

export const socketLink = (socket: Socket, peer: Peer): Link => ({
  ...peer,
  stream: socket,
  socket,
  lifelines: [socket],
  // A socket that is closed with unread input is reset, and the peer may then lose the last replies.
  close: () => socket.setTimeout(lingerMs, () => socket.destroy()).end(),
});
