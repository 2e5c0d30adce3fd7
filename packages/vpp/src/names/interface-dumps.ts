import type { ReadContext, WriteContext } from '@yangcomb/core';
import type { swInterfaceDump } from '../api/index.ts';
import type { ReplyOf, Vpp } from '../vpp.ts';
import type { Dump } from '../wire/index.ts';

export type InterfaceDetails = ReplyOf<typeof swInterfaceDump>;

/** What one read request has learnt about interfaces. */
interface Seen {
  all?: Promise<ReadonlyMap<string, InterfaceDetails>>;
  readonly single: Map<string, Promise<InterfaceDetails | undefined>>;
}

const allInterfaces = 0xffffffff;

export const seenBy = (context: ReadContext): Seen => context.cached<Seen>(seenBy, () => ({ single: new Map() }));

/**
 * One interface's entry in a dump that takes and gives a `swIfIndex`. A request that lists the interfaces shares one
 * dump of them all; any other asks for this one alone.
 */
export async function entryOf<D extends Dump>(
  vpp: Vpp,
  message: D,
  swIfIndex: number,
  context?: ReadContext | WriteContext,
  indexOf = (entry: ReplyOf<D>): number => (entry as { swIfIndex: number }).swIfIndex,
): Promise<ReplyOf<D> | undefined> {
  async function load(wanted: number): Promise<Map<number, ReplyOf<D>>> {
    const entries = await vpp.dump(message, { swIfIndex: wanted });
    return new Map(entries.map((entry) => [indexOf(entry), entry]));
  }
  const isShared = context && 'cached' in context && seenBy(context).all;
  return (await (isShared ? context.cached(message, () => load(allInterfaces)) : load(swIfIndex))).get(swIfIndex);
}
