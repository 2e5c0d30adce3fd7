import type { State } from '@yangcomb/core';
import { Retval, type Vpp } from '@yangcomb/vpp';
import { afPacketCreateV3, afPacketDelete, afPacketDump, AfPacketFlags, AfPacketMode } from '@yangcomb/vpp/api';
import { isDeepStrictEqual } from 'node:util';
import { v3poIdentities, type AfPacket, type Interface } from '../generated/model.ts';
import { checkLinuxName, explaining } from './host-device.ts';
import { anotherType, type Found, type InterfaceKind } from './kind.ts';
import { checkMac, isMadeUpByVpp, unlessZero } from './mac-addresses.ts';

/** Those of VPP's own `create host-interface`. Without the second, what Linux sends has no valid checksum. */
const flags = AfPacketFlags.qdiscBypass | AfPacketFlags.cksumGso;

const hints = { [Retval.INVALID_INTERFACE]: "Linux has no interface of that name in VPP's network namespace" };

/** VPP cannot be asked for one. */
async function hostNames(vpp: Vpp): Promise<Map<number, string>> {
  return new Map((await vpp.dump(afPacketDump)).map(({ swIfIndex, hostIfName }) => [swIfIndex, hostIfName]));
}

async function stateOf({ vpp, details, context }: Found): Promise<State<AfPacket>> {
  const names = await ('cached' in context ? context.cached(hostNames, () => hostNames(vpp)) : hostNames(vpp));
  return { hostInterfaceName: names.get(details.swIfIndex), mac: unlessZero(details.l2Address) };
}

const placeOf = ({ afPacket }: Interface): string =>
  `the packet socket on ${JSON.stringify(afPacket?.hostInterfaceName)}`;

export const afPacket: InterfaceKind = {
  type: v3poIdentities.afPacket,

  includes: ({ interfaceDevType }) => interfaceDevType === 'af-packet',

  read: async (found) => ({ afPacket: await stateOf(found) }),

  async initialize(found, configured) {
    const { hostInterfaceName, mac } = await stateOf(found);
    // It carries IP without Ethernet.
    if (mac === undefined) return undefined;
    const isLeftOut = configured?.afPacket?.mac === undefined && isMadeUpByVpp(mac);
    return { afPacket: { hostInterfaceName, mac: isLeftOut ? undefined : mac } };
  },

  matches: async (found, { afPacket }) => (await stateOf(found)).hostInterfaceName === afPacket?.hostInterfaceName,

  validate({ afPacket }) {
    if (afPacket?.hostInterfaceName === undefined) {
      throw new Error('an af-packet interface needs the container "v3po:af-packet", with host-interface-name');
    }
    checkLinuxName('host-interface-name', afPacket.hostInterfaceName);
    checkMac('mac', afPacket.mac);
  },

  occupies: (configured) => [placeOf(configured)],

  fingerprint: placeOf,

  isSameDevice: (before, after) => isDeepStrictEqual(before.afPacket, after.afPacket),

  async create({ name, afPacket: { hostInterfaceName: hostIfName, mac } = {} }, { vpp, names, context }) {
    await names.create(name, context, async () => {
      const request = { mode: AfPacketMode.ethernet, hostIfName, hwAddr: mac, useRandomHwAddr: !mac, flags };
      const { swIfIndex } = await vpp.call(afPacketCreateV3, request).catch(explaining(hints));
      context.onFailure(() => vpp.call(afPacketDelete, { hostIfName }));
      return swIfIndex;
    });
  },

  /** VPP deletes by Linux's name, and after a failed undo the configured one may be another interface's. */
  delete: ({ name }, { vpp, names, context }) =>
    names.delete(name, context, async (swIfIndex) => {
      const hostIfName = (await hostNames(vpp)).get(swIfIndex);
      if (hostIfName === undefined) throw new Error(anotherType);
      await vpp.call(afPacketDelete, { hostIfName });
    }),
};
