import { Retval } from '@yangcomb/vpp';
import type { SimulatorFeature } from '@yangcomb/vpp-sim';
import { ipPathMtuGet, ipPathMtuUpdate } from './api/index.ts';

export const pathMtus: SimulatorFeature = (handle) => {
  const mtus = new Map<string, number>();

  handle.call(ipPathMtuUpdate, ({ pmtu: { tableId, nh, pathMtu } }) => {
    if (tableId !== 0) return { retval: Retval.NO_SUCH_TABLE };
    if (pathMtu === 0) mtus.delete(nh);
    else mtus.set(nh, pathMtu);
    return {};
  });

  handle.dump(ipPathMtuGet, () => [...mtus].map(([nh, pathMtu]) => ({ pmtu: { nh, pathMtu } })));
};
