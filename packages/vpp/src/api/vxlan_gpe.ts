// Generated from the definitions of the VPP API. Do not edit.
import { address, bool, call, dump, i32, message, u16, u32, u8, withDefault } from '../wire/index.ts';

export const vxlanGpeAddDelTunnelV2 = call(
  message('vxlan_gpe_add_del_tunnel_v2', 'd62fdb35', ['client', 'context'], {
    local: address,
    remote: address,
    localPort: u16,
    remotePort: u16,
    mcastSwIfIndex: u32,
    encapVrfId: u32,
    decapVrfId: u32,
    protocol: u8,
    vni: u32,
    isAdd: withDefault(bool, true),
  }),
  message('vxlan_gpe_add_del_tunnel_v2_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const vxlanGpeTunnelV2Dump = dump(
  message('vxlan_gpe_tunnel_v2_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('vxlan_gpe_tunnel_v2_details', '06be4870', ['context'], {
    swIfIndex: u32,
    local: address,
    remote: address,
    localPort: u16,
    remotePort: u16,
    vni: u32,
    protocol: u8,
    mcastSwIfIndex: u32,
    encapVrfId: u32,
    decapVrfId: u32,
    isIpv6: bool,
  }),
);
