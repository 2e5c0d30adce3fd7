import type { Context } from '@yangcomb/core';
import { requireTable, type AddressFamily } from '@yangcomb/vpp-interfaces';
import type { Table } from '../fib.ts';
import type { Route } from '../generated/model.ts';
import { unspecified } from '../paths.ts';
import { hopsOf, targetOf, type Hop } from './next-hops.ts';

/** Every table has these from a source that no other can override. */
const reserved = new Set(['224.0.0.0/4', '240.0.0.0/4', 'fe80::/10']);
const linkLocal = /^fe[89ab][\da-f]:/;
const maxHops = 255;

function validateHop({ outgoingInterface, nextHopAddress: address }: Hop, prefix: string, family: AddressFamily): void {
  if (address === unspecified[family]) throw new Error(`${address} cannot be a next-hop-address`);
  if (address?.includes('%')) throw new Error('a next-hop-address cannot have a zone: give an outgoing-interface');
  if (outgoingInterface !== undefined) return;
  if (address === undefined) throw new Error('a next hop needs an outgoing-interface or a next-hop-address');
  if (linkLocal.test(address)) throw new Error('a link-local next-hop-address needs an outgoing-interface');
  if (prefix.startsWith(`${address}/`)) {
    throw new Error("VPP drops what is sent to the prefix's own address, unless it has an outgoing-interface");
  }
}

/** Refuses what VPP would refuse, change or never use. */
export function validateRoute(
  { destinationPrefix, nextHop }: Route,
  { family, tableId }: Table,
  context: Context,
): void {
  requireTable(family, tableId, context);
  requireTable(family, nextHop.secondaryVrf, context);
  if (reserved.has(destinationPrefix)) throw new Error(`VPP keeps ${destinationPrefix} for itself`);
  if (nextHop.secondaryVrf === tableId) throw new Error('secondary-vrf is the table that the route is in');

  const hops = hopsOf(nextHop);
  if (hops.length > maxHops) throw new Error(`VPP takes no more than ${maxHops} next hops`);
  for (const hop of hops) validateHop(hop, destinationPrefix, family);
  if (hops.length > 1 && new Set(hops.map((hop) => targetOf(hop, destinationPrefix, family))).size < hops.length) {
    throw new Error('two of its next hops are the same: give one a weight instead');
  }
}
