import { FibPathType, IpNeighborFlags } from '@yangcomb/vpp/api';
import ipaddr from 'ipaddr.js';
import type { Links } from '../../state/links.ts';
import type { Table } from '../../state/tables.ts';
import { hostOf, hostPrefix, networkOf, pathFor, type Path } from './paths.ts';
import { sourceId } from './sources.ts';

export interface Route {
  readonly prefix: string;
  readonly src: number;
  readonly paths: readonly Path[];
}

const route = (source: Parameters<typeof sourceId>[0], prefix: string, path: Partial<Path>): Route => ({
  prefix,
  src: sourceId(source),
  paths: [pathFor(prefix, path)],
});

const drop = { type: FibPathType.drop };

const builtIn = {
  ip4: [
    ...['0.0.0.0/0', '0.0.0.0/32', '255.255.255.255/32'].map((prefix) => route('default-route', prefix, drop)),
    ...['224.0.0.0/4', '240.0.0.0/4'].map((prefix) => route('special', prefix, drop)),
  ],
  ip6: [route('default-route', '::/0', drop), route('special', 'fe80::/10', {})],
};

/** The subnet, which keeps its host bits, the address itself, and for IPv4 the subnet's first and last address, or the other end of a /31. */
function connected(prefix: string, swIfIndex: number): Route[] {
  const [address, network] = [hostOf(prefix), networkOf(prefix)];
  const local = route('interface', hostPrefix(address), { type: FibPathType.local, swIfIndex, address });
  if (prefix === local.prefix) return [local];
  const subnet = route('interface', prefix, { swIfIndex });
  if (!ipaddr.IPv4.isValid(address)) return [local, subnet];
  const ends = [hostOf(network), ipaddr.IPv4.broadcastAddressFromCIDR(prefix).toString()].filter(
    (end) => end !== address,
  );
  if (prefix.endsWith('/31')) {
    return [local, ...ends.map((peer) => route('interface', hostPrefix(peer), { swIfIndex, address: peer }))];
  }
  return [local, subnet, ...ends.map((end) => route('interface', hostPrefix(end), drop))];
}

/** The routes that VPP gives a table by itself. */
export function ownRoutes(table: Table, links: Links): Route[] {
  const ofLinks = links
    .in(table)
    .flatMap(([{ index: swIfIndex, adminUp }, { addresses, neighbors }]) => [
      ...(adminUp ? addresses : []).flatMap((prefix) => connected(prefix, swIfIndex)),
      ...[...neighbors]
        .filter(([address, { flags }]) => !(flags & IpNeighborFlags.noFibEntry) && !address.startsWith('fe80:'))
        .map(([address]) => route('adjacency', hostPrefix(address), { swIfIndex, address })),
    ]);
  return [...builtIn[table.family], ...ofLinks];
}
