import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { getNextIndex, vxlanAddDelTunnelV3, vxlanTunnelV2Dump } from '@yangcomb/vpp/api';
import type { Decoded } from '@yangcomb/vpp/wire';
import type { Feature } from '../../feature.ts';
import { unspecified } from '../../state/interfaces.ts';
import { asStored, isIp6, isMulticast } from '../../state/ip-address.ts';
import { randomMacAddress } from '../../state/mac-address.ts';
import { familyOf, type Table } from '../../state/tables.ts';
import { refusal, Registry, type Reply } from './registry.ts';

type Request = Decoded<typeof vxlanAddDelTunnelV3.request>;

const vxlanPort = 4789;
/** Where decapsulated packets can go, by the number of the arc. */
const nextNodes = ['error-drop', 'l2-input', 'nsh-proxy'];
const l2Input = nextNodes.indexOf('l2-input');

export const vxlan: Feature = (handle, { interfaces, tables }) => {
  const tunnels = new Registry<ReplyOf<typeof vxlanTunnelV2Dump>>(interfaces, tables);

  function add(request: Request, table: Table): Reply {
    if (request.decapNextIndex >= nextNodes.length) return refusal(Retval.INVALID_DECAP_NEXT);
    const instance = tunnels.instanceFor(request.instance);
    if (instance === undefined) return refusal(Retval.INSTANCE_IN_USE);

    const isGroup = isMulticast(request.dstAddress);
    const port = interfaces.add({
      // VPP prints the number as signed.
      name: `vxlan_tunnel${instance | 0}`,
      deviceType: 'VXLAN',
      macAddress: request.isL3 ? undefined : randomMacAddress(),
      hasLink: true,
      canChangeLinkMtu: true,
      floodClass: isGroup ? 'normal' : 'tunnel',
    });
    interfaces.setAdminUp(port, true);
    const details = { ...request, instance, swIfIndex: port.index };
    return tunnels.add({ key: keyOf(request), port, details, instance, table: isGroup ? undefined : table });
  }

  handle.call(vxlanAddDelTunnelV3, (given) => {
    const request = normalized(given);
    const { srcAddress, dstAddress } = request;
    const table = tables.get(familyOf(isIp6(srcAddress)), request.encapVrfId);
    if (!table) return refusal(Retval.NO_SUCH_FIB);
    if (isIp6(srcAddress) !== isIp6(dstAddress)) return refusal(Retval.INVALID_VALUE);
    if (srcAddress === dstAddress) return refusal(Retval.SAME_SRC_DST);
    if (isMulticast(dstAddress) && !interfaces.get(request.mcastSwIfIndex)) return refusal(Retval.INVALID_SW_IF_INDEX);

    const existing = tunnels.get(keyOf(request));
    if (request.isAdd) return existing ? refusal(Retval.TUNNEL_EXIST) : add(request, table);
    return existing ? tunnels.delete(existing) : refusal(Retval.NO_SUCH_ENTRY);
  });

  // Of VPP's graph, the simulator has only these arcs.
  handle.call(getNextIndex, ({ nodeName, nextName }) => {
    if (!/^vxlan[46]-input$/.test(nodeName)) return { retval: Retval.NO_SUCH_NODE };
    const nextIndex = nextNodes.indexOf(nextName);
    return nextIndex < 0 ? { retval: Retval.NO_SUCH_NODE2 } : { nextIndex };
  });

  handle.dump(vxlanTunnelV2Dump, ({ swIfIndex }) => tunnels.dump(swIfIndex));
};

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
