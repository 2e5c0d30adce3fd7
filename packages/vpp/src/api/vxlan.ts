// Generated from the definitions of the VPP API. Do not edit.
import { address, bool, call, dump, i32, message, u16, u32, withDefault } from '../wire/index.ts';

export const vxlanAddDelTunnelV3 = call(
  message('vxlan_add_del_tunnel_v3', '0072b037', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    instance: withDefault(u32, 0xffffffff),
    srcAddress: address,
    dstAddress: address,
    srcPort: u16,
    dstPort: u16,
    mcastSwIfIndex: u32,
    encapVrfId: u32,
    decapNextIndex: u32,
    vni: u32,
    isL3: withDefault(bool, false),
  }),
  message('vxlan_add_del_tunnel_v3_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const vxlanTunnelV2Dump = dump(
  message('vxlan_tunnel_v2_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('vxlan_tunnel_v2_details', 'd3bdd4d9', ['context'], {
    swIfIndex: u32,
    instance: u32,
    srcAddress: address,
    dstAddress: address,
    srcPort: u16,
    dstPort: u16,
    mcastSwIfIndex: u32,
    encapVrfId: u32,
    decapNextIndex: u32,
    vni: u32,
  }),
);
