import { Retval } from '@yangcomb/vpp';
import { SpanState, swInterfaceSpanDump, swInterfaceSpanEnableDisable } from '@yangcomb/vpp/api';
import type { Decoded } from '@yangcomb/vpp/wire';
import type { Feature } from '../../feature.ts';
import { unspecified } from '../../state/interfaces.ts';

/** VPP does not check that either end exists, and keeps a mirror when one is deleted. */
export const span: Feature = (handle) => {
  const mirrors = new Map<string, Decoded<typeof swInterfaceSpanEnableDisable.request>>();

  handle.call(swInterfaceSpanEnableDisable, (mirror) => {
    const { swIfIndexFrom: from, swIfIndexTo: to, state, isL2 } = mirror;
    if (state > SpanState.rxTx) return { retval: Retval.UNIMPLEMENTED };
    if (from === unspecified || from === to || (to === unspecified && state !== SpanState.disabled)) {
      return { retval: Retval.INVALID_INTERFACE };
    }
    const source = `${isL2} ${from} `;
    const keys = to === unspecified ? [...mirrors.keys()].filter((key) => key.startsWith(source)) : [`${source}${to}`];
    for (const key of keys) {
      if (state === SpanState.disabled) mirrors.delete(key);
      else mirrors.set(key, mirror);
    }
    return {};
  });

  handle.dump(swInterfaceSpanDump, ({ isL2 }) =>
    [...mirrors.values()]
      .filter((mirror) => mirror.isL2 === isL2)
      .sort((a, b) => a.swIfIndexFrom - b.swIfIndexFrom || a.swIfIndexTo - b.swIfIndexTo),
  );
};
