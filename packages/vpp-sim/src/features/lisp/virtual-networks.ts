import { Retval } from '@yangcomb/vpp';
import { gpeAddDelIface, lispEidTableAddDelMap, lispEidTableMapDump } from '@yangcomb/vpp/api';
import { lispEnableDisable, showLispStatus } from '@yangcomb/vpp/api';
import * as one from './api/index.ts';
import { refused, type LispPart } from './state.ts';
import { Tenants, type Layer } from './tenants.ts';

const layerOf = (isL2: boolean): Layer => (isL2 ? 'l2' : 'l3');

export const virtualNetworks: LispPart = (handle, lisp, dataplane) => {
  const tenants = new Tenants(dataplane);
  const { modes, maps } = lisp;

  /** VPP goes through its VNIs in the order of a hash. Newest first agrees with that for 0 and 12. */
  function turn(isOn: boolean): void {
    if (!isOn) lisp.adjacencies.clear();
    else
      for (const layer of ['l3', 'l2'] as const)
        for (const [vni, target] of [...maps[layer]].reverse()) tenants.hold(layer, vni, target);
  }

  handle.call(lispEnableDisable, ({ isEnable }) => {
    lisp.isEnabled = isEnable;
    if (!isEnable) tenants.releaseAll();
    if (modes.xtr || modes.pitr) turn(isEnable);
    return {};
  });
  handle.call(showLispStatus, () => ({ isLispEnabled: lisp.isEnabled, isGpeEnabled: lisp.isEnabled }));

  for (const [message, mode, rival, retval] of [
    [one.oneEnableDisableXtrMode, 'xtr', 'pitr', Retval.INVALID_ARGUMENT],
    [one.oneEnableDisablePitrMode, 'pitr', 'xtr', Retval.INVALID_VALUE],
  ] as const) {
    handle.call(message, ({ isEnable }) => {
      if (isEnable && modes[rival]) return { retval };
      if (isEnable !== modes[mode]) turn(isEnable);
      modes[mode] = isEnable;
      return {};
    });
  }
  handle.call(one.oneShowXtrMode, () => ({ isEnable: modes.xtr }));
  // It only decides which packets VPP takes in.
  handle.call(one.oneEnableDisablePetrMode, () => ({}));

  handle.call(
    lispEidTableAddDelMap,
    lisp.ifEnabled(({ isAdd, isL2, vni, dpTable }) => {
      const layer = layerOf(isL2);
      const known = [maps[layer].has(vni), [...maps[layer].values()].includes(dpTable)];
      if ((!isL2 && (vni === 0 || dpTable === 0)) || known.includes(isAdd)) return refused;
      if (isAdd) {
        maps[layer].set(vni, dpTable);
        tenants.hold(layer, vni, dpTable);
      } else {
        maps[layer].delete(vni);
        tenants.release(layer, vni);
      }
      return {};
    }),
  );
  handle.dump(lispEidTableMapDump, ({ isL2 }) => [...maps[layerOf(isL2)]].map(([vni, dpTable]) => ({ vni, dpTable })));

  handle.call(gpeAddDelIface, ({ isAdd, isL2, vni, dpTable }) => {
    if (isAdd) tenants.hold(layerOf(isL2), vni, dpTable);
    else tenants.release(layerOf(isL2), vni);
    return {};
  });
};
