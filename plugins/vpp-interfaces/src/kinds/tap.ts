import type { State } from '@yangcomb/core';
import { entryOf, tagOf, type ReplyOf } from '@yangcomb/vpp';
import { swInterfaceTapV2Dump, tapDeleteV2 } from '@yangcomb/vpp/api';
import { v3poIdentities, type TapV2 } from '../generated/model.ts';
import { isSameButForTag, usersTagOf } from './host-device.ts';
import type { Found, InterfaceKind } from './kind.ts';
import { isMadeUpByVpp, unlessZero } from './mac-addresses.ts';
import { checkTap, createTap } from './tap-creation.ts';
import { canonical, identityOf, isMarked, isPickedByLinux } from './tap-identity.ts';

type Entry = ReplyOf<typeof swInterfaceTapV2Dump>;
type Tap = State<TapV2>;

const lookUp = ({ vpp, details, context }: Found): Promise<Entry | undefined> =>
  entryOf(vpp, swInterfaceTapV2Dump, details.swIfIndex, context);

const unlessEmpty = (text: string): string | undefined => (text === '' ? undefined : text);
const unlessUnset = (address: string): string | undefined => (address.endsWith('/0') ? undefined : address);

const toModel = (entry: Entry, { details }: Found): Tap => ({
  id: entry.id,
  txRingSize: entry.txRingSz,
  rxRingSize: entry.rxRingSz,
  mac: unlessZero(details.l2Address),
  hostMac: unlessZero(entry.hostMacAddr),
  hostInterfaceName: unlessEmpty(entry.hostIfName),
  hostNamespace: unlessEmpty(entry.hostNamespace),
  hostBridge: unlessEmpty(entry.hostBridge),
  hostIpv4Address: unlessUnset(entry.hostIp4Prefix),
  hostIpv6Address: unlessUnset(entry.hostIp6Prefix),
  tag: usersTagOf(details),
});

/** Without what is left to VPP and Linux, in the configuration's spelling, and with the gateways, which VPP forgets. */
function asConfigured(actual: Tap, wanted: Tap): Tap {
  const chosen = (['id', 'mac', 'hostMac', 'hostInterfaceName'] as const).filter((leaf) => wanted[leaf] === undefined);
  const addresses = (['hostIpv4Address', 'hostIpv6Address'] as const).filter(
    (leaf) => canonical(wanted[leaf]) === canonical(actual[leaf]),
  );
  const kept = [...chosen, ...addresses, 'hostIpv4Gateway', 'hostIpv6Gateway'] as const;
  return { ...actual, ...Object.fromEntries(kept.map((leaf) => [leaf, wanted[leaf]])) };
}

/** For a TAP that we have made, and whose configuration is not at hand. */
function asItWasLikely(actual: Tap, name: string): Tap {
  const { mac = '', hostMac, hostInterfaceName } = actual;
  const isHostMarked = isMarked(hostMac, name);
  return {
    ...actual,
    mac: (isHostMarked ? isMadeUpByVpp(mac) : isMarked(mac, name)) ? undefined : mac,
    hostMac: isHostMarked ? undefined : hostMac,
    hostInterfaceName: isPickedByLinux(hostInterfaceName) ? undefined : hostInterfaceName,
  };
}

/** Its container may be left out, so it has no writer of its own. */
export const tap: InterfaceKind = {
  type: v3poIdentities.tapV2,

  includes: ({ interfaceDevType }) => interfaceDevType === 'tap',

  async read(found) {
    const entry = await lookUp(found);
    return { tapV2: entry && { ...toModel(entry, found), deviceName: entry.devName } };
  },

  async initialize(found, configured) {
    const entry = await lookUp(found);
    // The model has no leaf for offloads, TUN mode or Linux's MTU.
    if (entry?.tapFlags !== 0 || entry.hostMtuSize !== 0) return undefined;
    const actual = toModel(entry, found);
    if (configured?.type === this.type) return { tapV2: asConfigured(actual, configured.tapV2 ?? {}) };
    return { tapV2: found.details.tag === tagOf(found.name) ? asItWasLikely(actual, found.name) : actual };
  },

  async matches(found, { name, tapV2 }) {
    const entry = await lookUp(found);
    if (!entry || !unlessZero(entry.hostMacAddr)) return false;
    return identityOf(name, toModel(entry, found)) === identityOf(name, tapV2);
  },

  validate: ({ tapV2 }) => checkTap(tapV2),

  occupies({ tapV2 }) {
    const { id, hostInterfaceName: name, hostNamespace: namespace } = tapV2 ?? {};
    const where = namespace === undefined ? '' : ` in ${JSON.stringify(namespace)}`;
    return [
      ...(id === undefined ? [] : [`the TAP id ${id}`]),
      ...(name === undefined ? [] : [`the Linux name ${JSON.stringify(name)}${where}`]),
    ];
  },

  fingerprint: ({ name, tapV2 }) => identityOf(name, tapV2),

  usersTag: ({ tapV2 }) => tapV2?.tag,

  isSameDevice: (before, after) => isSameButForTag(before.tapV2, after.tapV2),

  async create({ name, tapV2 }, means) {
    const { vpp, names, context } = means;
    const make = async (): Promise<number> => {
      const swIfIndex = await createTap(name, tapV2 ?? {}, means);
      context.onFailure(() => vpp.call(tapDeleteV2, { swIfIndex }));
      return swIfIndex;
    };
    await names.create(name, context, make, tapV2?.tag);
  },

  delete: ({ name }, { vpp, names, context }) =>
    names.delete(name, context, (swIfIndex) => vpp.call(tapDeleteV2, { swIfIndex })),
};
