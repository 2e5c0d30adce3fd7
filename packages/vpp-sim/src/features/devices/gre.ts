import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { greTunnelAddDel, greTunnelAddDelV2, GreTunnelType, greTunnelV2Dump, TunnelMode } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { asStored, isIp6 } from '../../state/ip-address.ts';
import { macAddress } from '../../state/mac-address.ts';
import { familyOf } from '../../state/tables.ts';
import { refusal, Registry, type Reply } from './registry.ts';

type Details = ReplyOf<typeof greTunnelV2Dump>;
type Tunnel = Details['tunnel'];

const maxSessionId = 1023;

export const gre: Feature = (handle, { interfaces, tables }) => {
  const tunnels = new Registry<Details>(interfaces, tables);

  /** Unlike other tunnels, it does not hold its table. */
  function add(tunnel: Tunnel, key: string): Reply {
    const instance = tunnels.instanceFor(tunnel.instance);
    if (instance === undefined) return refusal(Retval.INSTANCE_IN_USE);
    const isL3 = tunnel.type === GreTunnelType.l3;
    const port = interfaces.add({
      name: `gre${instance | 0}`,
      deviceType: 'GRE tunnel device',
      macAddress: isL3 ? undefined : macAddress(0xd00b, 0xeed00000 + (tunnels.nextSlot & 0xffff)),
      hasLink: true,
      canChangeLinkMtu: false,
      floodClass: 'normal',
    });
    // VPP takes the outer headers off the largest frame, which is 0 without Ethernet, and keeps 16 bits of the rest.
    port.linkMtu = ((isL3 ? 0 : 9022) - (isIp6(tunnel.src) ? 44 : 24)) & 0xffff;
    port.mtu = [9000, 0, 0, 0];
    const sessionId = tunnel.type === GreTunnelType.erspan ? tunnel.sessionId : 0;
    const stored = { ...tunnel, src: asStored(tunnel.src), dst: asStored(tunnel.dst), sessionId, instance };
    return tunnels.add({ key, port, instance, details: { tunnel: { ...stored, swIfIndex: port.index } } });
  }

  function addOrDelete(isAdd: boolean, tunnel: Tunnel): Reply {
    const { type, mode, src, dst, outerTableId, sessionId } = tunnel;
    if (isIp6(src) !== isIp6(dst)) return refusal(Retval.INVALID_PROTOCOL);
    if (src === dst) return refusal(Retval.SAME_SRC_DST);
    if (type > GreTunnelType.erspan) return refusal(Retval.INVALID_VALUE);
    if (!tables.get(familyOf(isIp6(src)), outerTableId)) return refusal(Retval.NO_SUCH_FIB);
    if (sessionId > maxSessionId) return refusal(Retval.INVALID_SESSION_ID);
    if (mode === TunnelMode.mp && asStored(dst) !== '0.0.0.0') return refusal(Retval.INVALID_DST_ADDRESS);

    const key = [type, mode, src, dst, outerTableId, sessionId, tunnel.key].join(' ');
    const existing = tunnels.get(key);
    if (isAdd) return existing ? refusal(Retval.IF_ALREADY_EXISTS) : add(tunnel, key);
    return existing ? tunnels.delete(existing) : refusal(Retval.NO_SUCH_ENTRY);
  }

  handle.call(greTunnelAddDel, ({ isAdd, tunnel }) => addOrDelete(isAdd, { ...tunnel, key: 0 }));
  handle.call(greTunnelAddDelV2, ({ isAdd, tunnel }) => addOrDelete(isAdd, tunnel));
  handle.dump(greTunnelV2Dump, ({ swIfIndex }) => tunnels.dump(swIfIndex));
};
