import type { ReadContext } from '@yangcomb/core';
import { cli } from '../vty/command.ts';
import type { RipDaemon } from './daemons.ts';

export interface Peer {
  readonly address: string;
  readonly badPacketsRcvd: number;
  readonly badRoutesRcvd: number;
  readonly lastUpdate: string | undefined;
}

export interface Status {
  /** In seconds. */
  readonly nextUpdate: number | undefined;
  readonly interfaces: ReadonlySet<string>;
  readonly peers: readonly Peer[];
}

/** Of `MM:SS` or `HH:MM:SS`. */
export const secondsOf = (clock: string): number => clock.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);

function timeBefore(clock: string): string {
  return new Date(Date.now() - secondsOf(clock) * 1000).toISOString().replace(/\.\d+/, '');
}

/** FRR has no JSON for this, and its YANG state lacks the interfaces and the times. */
function parseStatus(text: string): Status {
  const [, nextUpdate] = /next due in (\d+) seconds/.exec(text) ?? [];
  const [, interfaces = ''] = /^ {4}Interface +Send.*\n((?: {4}.*\n)*)/m.exec(text) ?? [];
  const [, peers = ''] = /^ {4}Gateway .*\n((?: {4}.*\n)*)/m.exec(text) ?? [];
  return {
    nextUpdate: nextUpdate ? Number(nextUpdate) : undefined,
    interfaces: new Set(interfaces.match(/(?<=^ {4})\S+/gm)),
    // ripngd breaks the line after the address.
    peers: [...peers.matchAll(/(\S+)\s+(-?\d+) +(-?\d+) +\d+ +(\S+)/g)].map(
      ([, address = '', packets, routes, age = '']) => ({
        address,
        // The counters are printed as signed.
        badPacketsRcvd: Number(packets) >>> 0,
        badRoutesRcvd: Number(routes) >>> 0,
        lastUpdate: age.includes(':') ? timeBefore(age) : undefined,
      }),
    ),
  };
}

export function statusOf(daemon: RipDaemon, context: ReadContext): Promise<Status> {
  const command = cli`show ${daemon.protocol} status`;
  return context.cached(command, async () => parseStatus(await daemon.execute(command)));
}
