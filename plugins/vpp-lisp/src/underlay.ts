import { at, RpcError, type Context, type Instance } from '@yangcomb/core';
import type { Vpp } from '@yangcomb/vpp';
import { ipAddressDump, ipRouteLookupV2 } from '@yangcomb/vpp/api';
import { interfaces, routing } from './generated/model.ts';

const { ipv4, ipv6 } = interfaces.interface;
const { staticRoutes } = routing.controlPlaneProtocols.controlPlaneProtocol;

/** What the way to another router is made of. */
export const underlay = [ipv4.address, ipv6.address, staticRoutes.ipv4.route, staticRoutes.ipv6.route];

const noInterface = 0xffffffff;

/** An interface's configured addresses. */
export const addressesOf = (name: string, context: Context): Instance[] => [
  ...(context.config(at(ipv4, { name }))?.address ?? []).map(({ ip }) => at(ipv4.address, { name }, { ip })),
  ...(context.config(at(ipv6, { name }))?.address ?? []).map(({ ip }) => at(ipv6.address, { name }, { ip })),
];

/** VPP crashes if it reaches an RLOC through a locator that has no address to send from. */
export async function requireSource(vpp: Vpp, name: string, swIfIndex: number, rlocs: string[]): Promise<void> {
  for (const rloc of rlocs) {
    const isIpv6 = rloc.includes(':');
    if ((await vpp.dump(ipAddressDump, { swIfIndex, isIpv6 })).length > 0) continue;
    const { route } = await vpp.call(ipRouteLookupV2, { prefix: `${rloc}/${isIpv6 ? 128 : 32}` });
    if (route.paths.every((path) => path.swIfIndex !== swIfIndex)) continue;
    const message = `the route to ${rloc} leaves by ${JSON.stringify(name)}, which has no address of that family`;
    throw new RpcError('operation-failed', message);
  }
}

/** Whether table 0 leads to `address` by an interface that has an address to send from. */
export async function isReachable(vpp: Vpp, address: string, passed: readonly string[] = []): Promise<boolean> {
  if (passed.includes(address)) return false;
  const isIpv6 = address.includes(':');
  const { route } = await vpp.call(ipRouteLookupV2, { prefix: `${address}/${isIpv6 ? 128 : 32}` });
  for (const { swIfIndex, nh } of route.paths) {
    if (swIfIndex !== noInterface) return (await vpp.dump(ipAddressDump, { swIfIndex, isIpv6 })).length > 0;
    const nextHop = isIpv6 ? nh.address.ip6 : nh.address.ip4;
    if (nextHop && nh.address.ip6 !== '::' && (await isReachable(vpp, nextHop, [...passed, address]))) return true;
  }
  return false;
}
