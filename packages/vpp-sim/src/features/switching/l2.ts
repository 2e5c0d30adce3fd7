import { Retval } from '@yangcomb/vpp';
import {
  BdFlags,
  bridgeDomainAddDelV2,
  bridgeDomainDump,
  bridgeDomainSetMacAge,
  bridgeFlags,
  L2PortType,
  swInterfaceSetL2Bridge,
} from '@yangcomb/vpp/api';
import type { Decoded, Encodable } from '@yangcomb/vpp/wire';
import type { Feature } from '../../feature.ts';
import { type BridgeDomain, BridgeDomains, floodList, maxId } from '../../state/bridge-domains.ts';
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

export const l2: Feature = (handle, { interfaces }) => {
  const domains = new BridgeDomains();
  interfaces.on('deleted', (port) => domains.leave(port));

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

  handle.call(swInterfaceSetL2Bridge, ({ rxSwIfIndex, bdId, portType, shg, enable }) => {
    const port = interfaces.get(rxSwIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (portType > L2PortType.uuFwd) return { retval: Retval.INVALID_VALUE };
    if (enable && bdId > maxId) return { retval: Retval.BD_ID_EXCEED_MAX };
    domains.leave(port);
    if (!enable) return {};
    const domain = domains.get(bdId) ?? domains.add(bdId);
    // As in VPP, this refusal comes after the port has left its former domain, and local0 counts as domain 0's BVI.
    if (portType === L2PortType.bvi && (domain.bvi || bdId === 0)) return { retval: Retval.BD_ALREADY_HAS_BVI };
    domains.join(port, domain, portType, shg);
    return {};
  });

  handle.dump(bridgeDomainDump, ({ bdId, swIfIndex }) => {
    // VPP does not implement the filter by interface.
    if (swIfIndex !== unspecified) return [];
    const selected = bdId === unspecified ? domains.all() : [domains.get(bdId)];
    return selected.flatMap((domain) => (domain && domain.id !== 0 ? details(domain) : []));
  });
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
