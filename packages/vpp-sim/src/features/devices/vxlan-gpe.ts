import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { vxlanGpeAddDelTunnelV2, vxlanGpeTunnelV2Dump } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import type { Interface } from '../../state/interfaces.ts';
import { asStored, isIp6, isMulticast } from '../../state/ip-address.ts';
import { refusal, Registry } from './registry.ts';

const gpePort = 4790;
const ip4Payload = 1;

export const vxlanGpe: Feature = (handle, { interfaces, tables }) => {
  const tunnels = new Registry<ReplyOf<typeof vxlanGpeTunnelV2Dump>>(interfaces, tables);
  /** VPP hides the interface of a deleted tunnel, and gives it to the next one as it is. */
  const hidden: Interface[] = [];

  handle.call(vxlanGpeAddDelTunnelV2, ({ isAdd, ...request }) => {
    // Also for IPv6 ends.
    const table = tables.get('ip4', request.encapVrfId);
    if (!table) return refusal(Retval.NO_SUCH_FIB);
    if (request.protocol === ip4Payload && !tables.get('ip4', request.decapVrfId)) {
      return refusal(Retval.NO_SUCH_INNER_FIB);
    }
    const [local, remote] = [asStored(request.local), asStored(request.remote)];
    if (local === remote) return refusal(Retval.SAME_SRC_DST);

    const [localPort, remotePort] = [request.localPort || gpePort, request.remotePort || gpePort];
    const key = [local, remote, request.vni & 0xffffff, localPort].join(' ');
    const existing = tunnels.get(key);
    if (!isAdd) {
      if (!existing) return refusal(Retval.NO_SUCH_ENTRY);
      hidden.push({ ...existing.port });
      return tunnels.delete(existing);
    }
    if (existing) return refusal(Retval.TUNNEL_EXIST);

    const port = interfaces.add({
      name: `vxlan_gpe_tunnel${tunnels.nextSlot}`,
      deviceType: 'VXLAN_GPE',
      hasLink: true,
      canChangeLinkMtu: false,
      floodClass: isMulticast(remote) ? 'normal' : 'tunnel',
    });
    const { tag, mtu } = hidden.pop() ?? port;
    Object.assign(port, { tag, mtu });
    interfaces.setAdminUp(port, true);
    const details = { ...request, local, remote, localPort, remotePort, isIpv6: false, swIfIndex: port.index };
    return tunnels.add({ key, port, details, table: isIp6(local) ? undefined : table });
  });

  handle.dump(vxlanGpeTunnelV2Dump, ({ swIfIndex }) => tunnels.dump(swIfIndex));
};
