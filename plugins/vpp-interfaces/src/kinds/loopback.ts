import { digestOf } from '@yangcomb/vpp';
import { createLoopback, deleteLoopback, swInterfaceSetMacAddress } from '@yangcomb/vpp/api';
import { v3poIdentities, type Interface } from '../generated/model.ts';
import type { InterfaceKind } from './kind.ts';
import { checkMac, derivedMac, derivedPrefix } from './mac-addresses.ts';

const macOf = ({ name, loopback }: Interface): string => loopback?.mac ?? derivedMac(name);

/** Its container may be left out, so it has no writer of its own. */
export const loopback: InterfaceKind = {
  type: v3poIdentities.loopback,

  includes: ({ interfaceDevType }) => interfaceDevType === 'Loopback',

  read: ({ details }) => ({ loopback: { mac: details.l2Address } }),

  initialize({ name, details: { l2Address } }, configured) {
    const isLeftOut = configured?.loopback?.mac === undefined && l2Address === derivedMac(name);
    return { loopback: isLeftOut ? configured?.loopback : { mac: l2Address } };
  },

  matches: ({ details }, configured) => details.l2Address === macOf(configured),

  validate: (configured) => checkMac('mac', configured.loopback?.mac),

  // A configured address alone will not do: gateways share theirs, also with loopbacks that somebody else has made.
  fingerprint(configured) {
    const mac = macOf(configured);
    return [mac.startsWith(derivedPrefix) ? mac : `${digestOf(configured.name)} ${mac}`, derivedMac(configured.name)];
  },

  isSameDevice: (before, after) => macOf(before) === macOf(after),

  /** It has its derived address at least until it has its tag, so that there is always one to know it by. */
  async create({ name, loopback }, { vpp, names, context }) {
    const swIfIndex = await names.create(name, context, async () => {
      const created = await vpp.call(createLoopback, { macAddress: derivedMac(name) });
      context.onFailure(() => vpp.call(deleteLoopback, { swIfIndex: created.swIfIndex }));
      return created.swIfIndex;
    });
    if (loopback?.mac !== undefined) await vpp.call(swInterfaceSetMacAddress, { swIfIndex, macAddress: loopback.mac });
  },

  delete: ({ name }, { vpp, names, context }) =>
    names.delete(name, context, (swIfIndex) => vpp.call(deleteLoopback, { swIfIndex })),
};
