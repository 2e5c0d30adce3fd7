import type { ReadContext } from '@yangcomb/core';
import type { InterfaceNames, ReplyOf } from '@yangcomb/vpp';
import type { AddressFamily } from '@yangcomb/vpp-interfaces';
import { FibPathNhProto, FibPathType, type ipRouteV2Dump } from '@yangcomb/vpp/api';
import type { RouteNextHop } from './generated/model.ts';

export type VppRoute = ReplyOf<typeof ipRouteV2Dump>['route'];
export type VppPath = VppRoute['paths'][number];
export type Special = NonNullable<RouteNextHop['specialNextHop']>;

export const noInterface = 0xffffffff;
export const unspecified = { ipv4: '0.0.0.0', ipv6: '::' };
export const hostLength = { ipv4: 32, ipv6: 128 };
export const protos = { ipv4: FibPathNhProto.ip4, ipv6: FibPathNhProto.ip6 };

export const specialTypes: Record<Special, number> = {
  blackhole: FibPathType.drop,
  unreachable: FibPathType.icmpUnreach,
  prohibit: FibPathType.icmpProhibit,
  receive: FibPathType.local,
};

const specials = new Map(Object.entries(specialTypes).map(([name, type]) => [type, name as Special]));

export const specialOf = ({ type }: VppPath): Special | undefined => specials.get(type);

/** Undefined if the path has none, or one of another family. */
export function addressOf({ proto, nh: { address } }: VppPath, family: AddressFamily): string | undefined {
  const text = family === 'ipv4' ? address.ip4 : address.ip6;
  return proto === protos[family] && text !== unspecified[family] ? text : undefined;
}

export const isLookup = ({ type, swIfIndex, nh }: VppPath): boolean =>
  type === FibPathType.normal && swIfIndex === noInterface && nh.address.ip6 === unspecified.ipv6;

export type NamesByIndex = ReadonlyMap<number, string>;

export const namesByIndex = (names: InterfaceNames, context: ReadContext): Promise<NamesByIndex> =>
  context.cached(namesByIndex, async () => {
    return new Map([...(await names.list(context))].map(([name, { swIfIndex }]) => [swIfIndex, name]));
  });

/** For one route: only the interfaces that it leaves by. */
export async function namesOn({ paths }: VppRoute, names: InterfaceNames, context: ReadContext): Promise<NamesByIndex> {
  const byIndex = new Map<number, string>();
  for (const { swIfIndex } of paths) {
    const name = swIfIndex === noInterface ? undefined : await names.nameAt(swIfIndex, context);
    if (name !== undefined) byIndex.set(swIfIndex, name);
  }
  return byIndex;
}
