import type { AddressFamily } from '@yangcomb/vpp-interfaces';
import { FibPathType } from '@yangcomb/vpp/api';
import type { Table } from '../fib.ts';
import type { Route, RouteNextHop } from '../generated/model.ts';
import { addressOf, hostLength, isLookup, noInterface, protos, specialOf } from '../paths.ts';
import type { NamesByIndex, VppPath, VppRoute } from '../paths.ts';

export interface Hop {
  readonly outgoingInterface?: string | undefined;
  readonly nextHopAddress?: string | undefined;
  readonly weight: number;
}

/** None for a special next hop or a look-up. */
export function hopsOf({ nextHopList, outgoingInterface, nextHopAddress }: RouteNextHop): readonly Hop[] {
  if (nextHopList) return nextHopList.nextHop;
  return (outgoingInterface ?? nextHopAddress) === undefined ? [] : [{ outgoingInterface, nextHopAddress, weight: 1 }];
}

/** VPP gives a host route that has only an interface its destination as the next hop's address. */
export function targetOf({ outgoingInterface, nextHopAddress }: Hop, prefix: string, family: AddressFamily): string {
  const isImplied = outgoingInterface !== undefined && prefix === `${nextHopAddress ?? ''}/${hostLength[family]}`;
  return JSON.stringify([outgoingInterface, isImplied ? undefined : nextHopAddress]);
}

/** The same for two next hops that VPP cannot tell apart. Empty if the route has none. */
export function signatureOf({ destinationPrefix, nextHop }: Route, family: AddressFamily): string {
  const hops = hopsOf(nextHop).map((hop) => `${targetOf(hop, destinationPrefix, family)}*${hop.weight}`);
  return nextHop.specialNextHop ?? nextHop.secondaryVrf?.toString() ?? hops.sort().join();
}

const isPlain = (path: VppPath, family: AddressFamily): boolean =>
  path.proto === protos[family] && path.preference === 0 && path.flags === 0 && path.nLabels === 0;

function hopOf(path: VppPath, { family, tableId }: Table, names: NamesByIndex): Hop | undefined {
  const { type, swIfIndex, weight } = path;
  const [outgoingInterface, nextHopAddress] = [names.get(swIfIndex), addressOf(path, family)];
  const isKnown = swIfIndex === noInterface ? nextHopAddress && path.tableId === tableId : outgoingInterface;
  if (type !== FibPathType.normal || !isKnown) return undefined;
  return { ...(outgoingInterface && { outgoingInterface }), ...(nextHopAddress && { nextHopAddress }), weight };
}

/** Undefined for what the model cannot say, such as a label or an interface that is gone. */
export function nextHopOf({ paths }: VppRoute, table: Table, names: NamesByIndex): RouteNextHop | undefined {
  const [first, second] = paths;
  if (!first || !paths.every((path) => isPlain(path, table.family))) return undefined;
  const specialNextHop = specialOf(first);
  if (!second && specialNextHop) return { specialNextHop };
  if (!second && isLookup(first)) return { secondaryVrf: first.tableId };

  const hops = paths.flatMap((path) => hopOf(path, table, names) ?? []);
  if (hops.length < paths.length) return undefined;
  if (!second && first.weight === 1) return hops[0];
  return { nextHopList: { nextHop: hops.map((hop, position) => ({ ...hop, index: String(position + 1) })) } };
}
