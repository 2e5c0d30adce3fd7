import { Retval } from '@yangcomb/vpp';
import {
  BdFlags,
  bdIpMacAddDel,
  bdIpMacDump,
  bridgeDomainAddDelV2,
  bridgeDomainDump,
  bridgeDomainSetMacAge,
  bridgeFlags,
} from '@yangcomb/vpp/api';
import type { Decoded, Encodable } from '@yangcomb/vpp/wire';
import type { Feature } from '../../feature.ts';
import { type BridgeDomain, floodList, maxId } from '../../state/bridge-domains.ts';
import { unspecified } from '../../state/interfaces.ts';

/** Each switch of a domain: its field in messages, its flag, and its bit among VPP's L2 input features. */
const switches = [
  { field: 'flood', flag: BdFlags.flood, feature: 1 << 2 },
  { field: 'arpUfwd', flag: BdFlags.arpUfwd, feature: 1 << 3 },
  { field: 'arpTerm', flag: BdFlags.arpTerm, feature: 1 << 4 },
  { field: 'uuFlood', flag: BdFlags.uuFlood, feature: 1 << 5 },
  { field: 'forward', flag: BdFlags.fwd, feature: 1 << 7 },
  { field: 'learn', flag: BdFlags.learn, feature: 1 << 9 },
] as const;
const uuForwardFeature = 1 << 6;

export const bridgeDomains: Feature = (handle, { bridgeDomains: domains }) => {
  const select = (id: number): BridgeDomain[] =>
    (id === unspecified ? domains.all() : [domains.get(id)]).flatMap((domain) => (domain?.id ? domain : []));

  function add(id: number, request: Decoded<typeof bridgeDomainAddDelV2.request>): number {
    if (domains.get(id)) return Retval.BD_ALREADY_EXISTS;
    if (id > maxId) return Retval.BD_ID_EXCEED_MAX;
    const domain = domains.add(id, request.bdTag);
    domain.flags = switches.reduce((flags, { field, flag }) => (request[field] ? flags | flag : flags), 0);
    domain.macAge = request.macAge;
    return 0;
  }

  function remove(id: number): number {
    const domain = domains.get(id);
    if (!domain || id === 0) return unmodifiable(id);
    if (domain.members.size > 0) return Retval.BD_IN_USE;
    domains.delete(domain);
    return 0;
  }

  handle.call(bridgeDomainAddDelV2, (request) => {
    if (!request.isAdd) return { retval: remove(request.bdId), bdId: request.bdId };
    const bdId = request.bdId === unspecified ? domains.unusedId() : request.bdId;
    return { retval: add(bdId, request), bdId };
  });

  handle.call(bridgeFlags, ({ bdId, isSet, flags }) => {
    const domain = domains.get(bdId);
    if (!domain || bdId === 0) return { retval: unmodifiable(bdId) };
    domain.flags = isSet ? domain.flags | flags : domain.flags & ~flags;
    return { resultingFeatureBitmap: featureBitmap(domain) };
  });

  handle.call(bridgeDomainSetMacAge, ({ bdId, macAge }) => {
    const domain = domains.get(bdId);
    if (!domain || bdId === 0) return { retval: unmodifiable(bdId) };
    domain.macAge = macAge;
    return {};
  });

  handle.dump(bridgeDomainDump, ({ bdId, swIfIndex }) => {
    // VPP does not implement the filter by interface.
    if (swIfIndex !== unspecified) return [];
    return select(bdId).map(details);
  });

  handle.call(bdIpMacAddDel, ({ isAdd, entry: { bdId, ip, mac } }) => {
    const domain = domains.get(bdId);
    if (!domain || bdId === 0) return { retval: unmodifiable(bdId) };
    if (isAdd) domain.neighbors.set(ip, mac);
    else if (domain.neighbors.get(ip) === mac) domain.neighbors.delete(ip);
    else return { retval: Retval.UNSPECIFIED };
    return {};
  });

  handle.dump(bdIpMacDump, ({ bdId }) =>
    select(bdId).flatMap(({ id, neighbors }) => [...neighbors].map(([ip, mac]) => ({ entry: { bdId: id, ip, mac } }))),
  );
};

function unmodifiable(id: number): number {
  return id === 0 ? Retval.BD_NOT_MODIFIABLE : Retval.NO_SUCH_ENTRY;
}

/** Every feature that a domain cannot switch off counts as on. */
function featureBitmap({ flags, uuForwarder }: BridgeDomain): number {
  const off = switches.reduce((features, { flag, feature }) => (flags & flag ? features : features | feature), 0);
  return ~(uuForwarder ? off : off | uuForwardFeature) >>> 0;
}

function details(domain: BridgeDomain): Encodable<typeof bridgeDomainDump.reply> {
  return {
    ...Object.fromEntries(switches.map(({ field, flag }) => [field, (domain.flags & flag) !== 0])),
    bdId: domain.id,
    macAge: domain.macAge,
    bdTag: domain.tag,
    bviSwIfIndex: domain.bvi?.index ?? unspecified,
    uuFwdSwIfIndex: domain.uuForwarder?.index ?? unspecified,
    swIfDetails: floodList(domain).map(([port, shg]) => ({ swIfIndex: port.index, shg })),
  };
}
