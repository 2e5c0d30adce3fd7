import { maxDepth, RpcError } from '@yangcomb/data';
import { filterMeter, patternMeter } from '@yangcomb/yang';
import type { ServiceIdentifier } from 'inversify';
import { z } from 'zod';
import { maxTimerMs } from '../concurrency.ts';
import { settingsOf } from '../plugin/plugin.ts';

const mebi = 2 ** 20;
const count = z.int().positive();
const seconds = z.number().max(Math.floor(maxTimerMs / 1000));

export const limitSettings = z.object({
  // A message becomes one string, and V8 has none of 512 MiB.
  messageBytes: count.max(500 * mebi).default(256 * mebi),
  messageNodes: count.default(10_000_000),
  messageDepth: count.max(maxDepth).default(128),
  valueCharacters: count.default(16 * mebi),
  filterSteps: count.default(20_000_000),
  patternSteps: count.default(20_000_000),
  connections: count.default(4096),
  sessions: count.default(1024),
  subscriptions: count.default(512),
  queuedNotifications: count.default(10_000),
  // People paste their hello by hand.
  loginSeconds: seconds.positive().default(300),
  idleSeconds: seconds.min(0).default(86_400),
});

/** What one client may ask of the agent, whatever its protocol. */
export type Limits = z.infer<typeof limitSettings>;
export const Limits: ServiceIdentifier<Limits> = settingsOf(limitSettings);

/** The words for every refusal and every line of the log about a limit. */
export const overLimit = (what: string, name: keyof Limits, limits: Limits): string =>
  `${what}: limits.${name} is ${limits[name]}`;

/** Bounds the filters and patterns in `work`, which reads a client's input. It must be synchronous, and change nothing. */
export function metered<T>(limits: Limits, work: () => T): T {
  const refusal = (what: string, name: keyof Limits) => (): RpcError =>
    new RpcError('too-big', overLimit(what, name, limits), { type: 'protocol' });
  return filterMeter.limit(limits.filterSteps, refusal('the filter takes too much work', 'filterSteps'), () =>
    patternMeter.limit(limits.patternSteps, refusal('matching patterns takes too much work', 'patternSteps'), work),
  );
}
