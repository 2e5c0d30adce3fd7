import type { ReplyOf } from '@yangcomb/vpp';
import { FibPathNhProto, FibPathType, type ipRouteDump } from '@yangcomb/vpp/api';
import ipaddr from 'ipaddr.js';
import { unspecified } from '../../state/interfaces.ts';
import { isIp6 } from '../../state/ip-address.ts';

export type GivenPath = ReplyOf<typeof ipRouteDump>['route']['paths'][number];

export interface Path extends Pick<GivenPath, 'type' | 'proto' | 'swIfIndex' | 'tableId' | 'weight'> {
  readonly address?: string | undefined;
  readonly preference?: number;
  readonly flags?: number;
  readonly labelStack?: GivenPath['labelStack'];
}

export const hostOf = (prefix: string): string => prefix.slice(0, prefix.indexOf('/'));

export const hostPrefix = (address: string): string => `${address}/${isIp6(address) ? 128 : 32}`;

export function networkOf(prefix: string): string {
  const length = prefix.slice(prefix.indexOf('/'));
  if (!isIp6(prefix)) return ipaddr.IPv4.networkAddressFromCIDR(prefix).toString() + length;
  return ipaddr.IPv6.networkAddressFromCIDR(prefix).toRFC5952String() + length;
}

export const pathFor = (prefix: string, fields: Partial<Path>): Path => ({
  type: FibPathType.normal,
  proto: isIp6(prefix) ? FibPathNhProto.ip6 : FibPathNhProto.ip4,
  swIfIndex: unspecified,
  tableId: 0,
  weight: 1,
  ...fields,
});

/** Whether a path leads to a table: for a look-up of its address, or without one, of the packet's. */
export const needsTable = ({ type, swIfIndex }: Path): boolean =>
  type === FibPathType.normal && swIfIndex === unspecified;

/** What VPP keeps of a path. */
export function stored(given: GivenPath, prefix: string): Path {
  const { type, proto, swIfIndex, tableId, preference, nh } = given;
  const common = { proto, preference, weight: given.weight || 1, labelStack: given.labelStack.slice(0, given.nLabels) };
  if (type !== FibPathType.normal) {
    return pathFor(prefix, { ...common, type, swIfIndex: type === FibPathType.local ? swIfIndex : unspecified });
  }
  const text = proto === FibPathNhProto.ip6 ? nh.address.ip6 : nh.address.ip4;
  const address = text === '::' || text === '0.0.0.0' ? undefined : text;
  const host = hostOf(prefix);
  if (swIfIndex !== unspecified) {
    return pathFor(prefix, {
      ...common,
      swIfIndex,
      address: address ?? (prefix === hostPrefix(host) ? host : undefined),
    });
  }
  return pathFor(prefix, address === host ? { ...common, type: FibPathType.drop } : { ...common, tableId, address });
}

/** In the order of VPP's kinds of path. */
function kindOf({ type, swIfIndex, address }: Path): number {
  if (type !== FibPathType.normal) return type === FibPathType.local ? 5 : 3;
  if (swIfIndex !== unspecified) return address ? 0 : 1;
  return address ? 2 : 4;
}

const bytesOf = ({ address = '::' }: Path): Buffer => Buffer.from(ipaddr.parse(address).toByteArray());

export const comparePaths = (a: Path, b: Path): number =>
  (a.preference ?? 0) - (b.preference ?? 0) ||
  kindOf(a) - kindOf(b) ||
  bytesOf(a).compare(bytesOf(b)) ||
  a.swIfIndex - b.swIfIndex ||
  a.tableId - b.tableId;

export const encoded = ({
  address,
  labelStack = [],
  ...path
}: Path): Partial<Omit<GivenPath, 'nh'>> & { nh: object } => ({
  ...path,
  labelStack,
  nLabels: labelStack.length,
  nh: { address: address && isIp6(address) ? { ip6: address } : { ip4: address } },
});
