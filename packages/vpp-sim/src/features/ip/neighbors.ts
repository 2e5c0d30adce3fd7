import { Retval } from '@yangcomb/vpp';
import { AddressFamily, ipNeighborAddDel, ipNeighborDump, IpNeighborFlags } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { unspecified } from '../../state/interfaces.ts';
import { isIp6 } from '../../state/ip-address.ts';
import { isStatic } from '../../state/links.ts';
import { families, familyOf } from '../../state/tables.ts';

/** What VPP answers to a dynamic entry that contradicts a static one. */
const staticEntryExists = -2;

export const neighbors: Feature = (handle, { interfaces, links }) => {
  interfaces.on('adminChanged', (port) => {
    if (port.adminUp) return;
    for (const { neighbors: all } of families.map((family) => links.of(port, family))) {
      for (const [ip, neighbor] of all) if (!isStatic(neighbor)) all.delete(ip);
    }
  });

  handle.call(ipNeighborAddDel, ({ isAdd, neighbor: { swIfIndex, ipAddress, ...given } }) => {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    const all = links.of(port, familyOf(isIp6(ipAddress))).neighbors;
    if (!isAdd) return { retval: all.delete(ipAddress) ? 0 : Retval.NO_SUCH_ENTRY };
    const old = all.get(ipAddress);
    if (old && isStatic(old) && !isStatic(given) && old.macAddress !== given.macAddress)
      return { retval: staticEntryExists };
    all.set(ipAddress, { ...given, flags: old ? old.flags | (given.flags & IpNeighborFlags.static) : given.flags });
    return {};
  });

  handle.dump(ipNeighborDump, ({ swIfIndex, af }) => {
    const ports = swIfIndex === unspecified ? interfaces.all() : [interfaces.get(swIfIndex) ?? []].flat();
    return ports.flatMap((port) =>
      [...links.of(port, familyOf(af === AddressFamily.ip6)).neighbors].map(([ipAddress, neighbor]) => ({
        neighbor: { ...neighbor, swIfIndex: port.index, ipAddress },
      })),
    );
  });
};
