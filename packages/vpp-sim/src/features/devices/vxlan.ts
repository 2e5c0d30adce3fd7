import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { vxlanAddDelTunnelV3, vxlanTunnelV2Dump } from '@yangcomb/vpp/api';
import type { Decoded } from '@yangcomb/vpp/wire';
import { randomInt } from 'node:crypto';
import type { Feature } from '../../feature.ts';
import { type Interface, unspecified } from '../../state/interfaces.ts';
import { asStored, isIp6, isMulticast } from '../../state/ip-address.ts';
import { macAddress } from '../../state/mac-address.ts';
import { Pool } from '../../state/pool.ts';

type Request = Decoded<typeof vxlanAddDelTunnelV3.request>;
type Reply = ReplyOf<typeof vxlanAddDelTunnelV3>;

interface Tunnel {
  readonly slot: number;
  readonly port: Interface;
  readonly details: ReplyOf<typeof vxlanTunnelV2Dump>;
}

const vxlanPort = 4789;
/** Decapsulated packets go to node 0, which drops them, or to this one. */
const l2Input = 1;

export const vxlan: Feature = (handle, { interfaces }) => {
  const tunnels = new Pool<Tunnel>();
  const byKey = new Map<string, Tunnel>();
  const byIndex = new Map<number, Tunnel>();
  const instances = new Set<number>();

  function add(request: Request): Reply {
    if (byKey.has(keyOf(request))) return refusal(Retval.TUNNEL_EXIST);
    if (request.decapNextIndex > l2Input) return refusal(Retval.INVALID_DECAP_NEXT);
    const slot = tunnels.nextIndex;
    const instance = request.instance === unspecified ? slot : request.instance;
    if (instances.has(instance)) return refusal(Retval.INSTANCE_IN_USE);

    const port = interfaces.add({
      // VPP prints the number as signed.
      name: `vxlan_tunnel${instance | 0}`,
      deviceType: 'VXLAN',
      macAddress: request.isL3 ? undefined : macAddress(0x02fe, randomInt(2 ** 32)),
      hasLink: true,
      canChangeLinkMtu: true,
      floodClass: isMulticast(request.dstAddress) ? 'normal' : 'tunnel',
    });
    interfaces.setAdminUp(port, true);

    const tunnel = { slot, port, details: { ...request, instance, swIfIndex: port.index } };
    tunnels.add(tunnel);
    byKey.set(keyOf(request), tunnel);
    byIndex.set(port.index, tunnel);
    instances.add(instance);
    return { retval: 0, swIfIndex: port.index };
  }

  function remove(request: Request): Reply {
    const tunnel = byKey.get(keyOf(request));
    if (!tunnel) return refusal(Retval.NO_SUCH_ENTRY);
    tunnels.delete(tunnel.slot);
    byKey.delete(keyOf(request));
    byIndex.delete(tunnel.port.index);
    instances.delete(tunnel.details.instance);
    interfaces.delete(tunnel.port);
    return { retval: 0, swIfIndex: tunnel.port.index };
  }

  handle.call(vxlanAddDelTunnelV3, (given) => {
    const request = normalized(given);
    const { srcAddress, dstAddress } = request;
    // No feature creates tables, so only the default one exists.
    if (request.encapVrfId !== 0) return refusal(Retval.NO_SUCH_FIB);
    if (isIp6(srcAddress) !== isIp6(dstAddress)) return refusal(Retval.INVALID_VALUE);
    if (srcAddress === dstAddress) return refusal(Retval.SAME_SRC_DST);
    if (isMulticast(dstAddress) && !interfaces.get(request.mcastSwIfIndex)) return refusal(Retval.INVALID_SW_IF_INDEX);
    return request.isAdd ? add(request) : remove(request);
  });

  handle.dump(vxlanTunnelV2Dump, ({ swIfIndex }) => {
    const selected = swIfIndex === unspecified ? tunnels.all() : [byIndex.get(swIfIndex)];
    return selected.flatMap((tunnel) => tunnel?.details ?? []);
  });
};

function refusal(retval: number): Reply {
  return { retval, swIfIndex: unspecified };
}

function normalized(request: Request): Request {
  return {
    ...request,
    srcAddress: asStored(request.srcAddress),
    dstAddress: asStored(request.dstAddress),
    srcPort: request.srcPort || vxlanPort,
    dstPort: request.dstPort || vxlanPort,
    decapNextIndex: request.decapNextIndex === unspecified ? l2Input : request.decapNextIndex,
  };
}

/** What makes two tunnels the same to VPP. The source counts only for IPv4 unicast. */
function keyOf({ srcAddress, dstAddress, srcPort, encapVrfId, vni }: Request): string {
  const source = isIp6(dstAddress) || isMulticast(dstAddress) ? '' : srcAddress;
  return [source, dstAddress, srcPort, encapVrfId, vni & 0xffffff].join(' ');
}
