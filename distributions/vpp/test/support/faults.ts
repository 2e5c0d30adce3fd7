import { Retval } from '@yangcomb/vpp';
import { isWrite } from '../../../../packages/vpp/test/support/proxy.ts';
import { timeOut } from '../../../../test/support/time-outs.ts';

/** What each fault does to a request. Only a stalled VPP or a lost socket can keep a dump from its answer. */
const faults = {
  refusal: { strike: () => Retval.INVALID_VALUE },
  'request never carried out': {
    strike() {
      void timeOut(1);
      return 'ignore';
    },
  },
  'request carried out late': {
    hitsReads: true,
    strike: (proxy, { rounds }) => proxy.stall(timeOut(rounds)),
  },
  'socket dropped before a request': { hitsReads: true, strike: (proxy) => proxy.cut() },
  'socket dropped before an answer': { hitsReads: true, strike: (proxy) => queueMicrotask(() => proxy.cut()) },
};

export const faultNames = Object.keys(faults);

/** Lets a few faults strike the requests to come, be they of a commit, of its undo or of a reconcile. */
export function disturb(proxy, random, onStrike) {
  const pending = Array.from({ length: 1 + random.below(3) }, () => {
    const name = random.pick(['refusal', 'refusal', ...faultNames]);
    // A refusal that lasts fails the undo and the reconcile too.
    const times = name === 'refusal' && random.oneIn(2) ? 2 + random.below(12) : 1;
    const hitsReads = faults[name].hitsReads && random.oneIn(3);
    return { name, times, rounds: 1 + random.below(2), hitsReads, spares: random.below(random.pick([2, 4, 12, 60])) };
  });
  proxy.onRequest = (request) => {
    const [next] = pending;
    if (!next || !(isWrite(request) || (next.hitsReads && request.endsWith('_dump')))) return undefined;
    if (next.spares-- > 0) return undefined;
    if (--next.times === 0) pending.shift();
    onStrike(next.name, request);
    return faults[next.name].strike(proxy, next);
  };
}
