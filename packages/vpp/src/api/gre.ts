// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, i32, message, u32 } from '../wire/index.ts';
import { greTunnelType, greTunnelV2Type } from './types.ts';

export const greTunnelAddDel = call(
  message('gre_tunnel_add_del', 'a27d7f17', ['client', 'context'], { isAdd: bool, tunnel: greTunnelType }),
  message('gre_tunnel_add_del_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const greTunnelAddDelV2 = call(
  message('gre_tunnel_add_del_v2', '7d9576de', ['client', 'context'], { isAdd: bool, tunnel: greTunnelV2Type }),
  message('gre_tunnel_add_del_v2_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const greTunnelV2Dump = dump(
  message('gre_tunnel_v2_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('gre_tunnel_v2_details', '65521177', ['context'], { tunnel: greTunnelV2Type }),
);
