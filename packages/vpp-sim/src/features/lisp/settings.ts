import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import * as one from './api/index.ts';
import { refused, type LispPart, type Mapping } from './state.ts';

export const settings: LispPart = (handle, lisp) => {
  const values = { isProbing: false, isRegistering: false, isSrcDst: false, ttl: 86_400, threshold: 3 };
  let petr: Mapping | undefined;

  function set(changes: Partial<typeof values>): object {
    Object.assign(values, changes);
    return {};
  }

  handle.call(api.lispRlocProbeEnableDisable, ({ isEnable }) => set({ isProbing: isEnable }));
  handle.call(api.showLispRlocProbeState, () => ({ isEnabled: values.isProbing }));
  handle.call(api.lispMapRegisterEnableDisable, ({ isEnable }) => set({ isRegistering: isEnable }));
  handle.call(api.showLispMapRegisterState, () => ({ isEnabled: values.isRegistering }));
  handle.call(
    api.lispMapRequestMode,
    lisp.ifEnabled(({ isSrcDst }) => set({ isSrcDst })),
  );
  handle.call(api.showLispMapRequestMode, () => ({ isSrcDst: values.isSrcDst }));
  handle.call(one.oneMapRegisterSetTtl, ({ ttl }) => set({ ttl }));
  handle.call(one.showOneMapRegisterTtl, () => ({ ttl: values.ttl }));
  handle.call(one.oneMapRegisterFallbackThreshold, ({ value }) =>
    value === 0 ? { retval: Retval.INVALID_ARGUMENT } : set({ threshold: value }),
  );
  handle.call(one.showOneMapRegisterFallbackThreshold, () => ({ value: values.threshold }));

  for (const [write, dump] of [
    [api.lispAddDelMapResolver, api.lispMapResolverDump],
    [api.lispAddDelMapServer, api.lispMapServerDump],
  ] as const) {
    const peers: string[] = [];
    handle.call(
      write,
      lisp.ifEnabled(({ isAdd, ipAddress }) => {
        const index = peers.indexOf(ipAddress);
        if (isAdd && index >= 0) return refused;
        if (isAdd) peers.push(ipAddress);
        // The last one takes the place of the one that leaves.
        else if (index >= 0) peers.copyWithin(index, -1).pop();
        return {};
      }),
    );
    handle.dump(dump, () => peers.map((ipAddress) => ({ ipAddress })));
  }

  handle.call(
    api.lispUsePetr,
    lisp.ifEnabled(({ isAdd, ipAddress: given }) => {
      // VPP copies an IPv4 address from the wrong offset.
      const ipAddress = given.includes(':') ? given : '0.0.0.0';
      if (!isAdd && petr) {
        lisp.sets.delete(petr.set.index);
        lisp.mappings.delete(petr.index);
      }
      petr = isAdd ? lisp.addPlaceholder(lisp.addSet(undefined, [{ ipAddress, priority: 1, weight: 1 }])) : undefined;
      return {};
    }),
  );
  handle.call(api.showLispUsePetr, () => ({ isPetrEnable: !!petr, ipAddress: petr?.set.locators[0]?.ipAddress }));

  handle.call(
    api.lispPitrSetLocatorSet,
    lisp.ifEnabled(({ isAdd, lsName }) => {
      const locators = lisp.localSets.get(lsName);
      if (!locators) return refused;
      if (!isAdd && lisp.pitr) lisp.mappings.delete(lisp.pitr.index);
      lisp.pitr = isAdd ? lisp.addPlaceholder(locators) : undefined;
      if (lisp.pitr) lisp.hidden.add(lisp.pitr.index);
      return {};
    }),
  );
  handle.call(api.showLispPitr, () => ({
    isEnabled: lisp.modes.pitr,
    locatorSetName: (lisp.modes.pitr ? lisp.pitr?.set.name : undefined) ?? 'N/A',
  }));

  handle.call(
    api.lispAddDelMapRequestItrRlocs,
    lisp.ifEnabled(({ isAdd, locatorSetName }) => {
      const locators = lisp.localSets.get(locatorSetName);
      if (isAdd && !locators) return { retval: Retval.INVALID_ARGUMENT };
      lisp.itrRlocs = isAdd ? locators : undefined;
      return {};
    }),
  );
  handle.call(api.lispGetMapRequestItrRlocs, () => ({ locatorSetName: lisp.itrRlocs?.name ?? ' ' }));
};
