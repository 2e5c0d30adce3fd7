import { Retval } from '@yangcomb/vpp';
import { l2fibAddDel, l2FibClearTable, l2FibTableDump } from '@yangcomb/vpp/api';
import type { Encodable } from '@yangcomb/vpp/wire';
import type { Feature } from '../../feature.ts';
import { type FibEntry, forget } from '../../state/bridge-domains.ts';
import { unspecified } from '../../state/interfaces.ts';

const filter: FibEntry = { swIfIndex: unspecified, staticMac: true, filterMac: true, bviMac: false };

/** VPP's order is that of a hash table. */
const details = (bdId: number, fib: Map<string, FibEntry>): Encodable<typeof l2FibTableDump.reply>[] =>
  [...fib].sort(([a], [b]) => (a < b ? -1 : 1)).map(([mac, entry]) => ({ bdId, mac, ...entry }));

export const l2Fib: Feature = (handle, { interfaces, bridgeDomains: domains }) => {
  handle.call(l2fibAddDel, ({ mac, bdId, swIfIndex, isAdd, staticMac, filterMac, bviMac }) => {
    const domain = domains.get(bdId);
    if (!domain) return { retval: Retval.NO_SUCH_ENTRY };
    if (!isAdd) return forget(domain, mac, swIfIndex) ? {} : { retval: Retval.NO_SUCH_ENTRY };
    // The port may be in any domain.
    const port = interfaces.get(swIfIndex);
    if (!filterMac && !(port && domains.domainOf(port))) return { retval: Retval.INVALID_SW_IF_INDEX };
    domain.fib.set(mac, filterMac ? filter : { swIfIndex, staticMac, filterMac, bviMac });
    return {};
  });

  handle.call(l2FibClearTable, () => {
    for (const fib of domains.fibs) fib.clear();
    return {};
  });

  handle.dump(l2FibTableDump, ({ bdId }) => {
    const domain = domains.get(bdId);
    if (bdId !== unspecified) return domain ? details(bdId, domain.fib) : [];
    const ids = new Map(domains.all().map(({ slot, id }) => [slot, id]));
    return domains.fibs.flatMap((fib, slot) => details(ids.get(slot) ?? unspecified, fib));
  });
};
