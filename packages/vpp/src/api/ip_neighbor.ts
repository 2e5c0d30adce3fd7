// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, f64, i32, message, u32, u8, withDefault } from '../wire/index.ts';
import { ipNeighborType } from './types.ts';

export const ipNeighborAddDel = call(
  message('ip_neighbor_add_del', '0607c257', ['client', 'context'], { isAdd: bool, neighbor: ipNeighborType }),
  message('ip_neighbor_add_del_reply', '1992deab', ['context'], { retval: i32, statsIndex: u32 }),
);

export const ipNeighborDump = dump(
  message('ip_neighbor_dump', 'd817a484', ['client', 'context'], { swIfIndex: withDefault(u32, 0xffffffff), af: u8 }),
  message('ip_neighbor_details', 'e29d79f0', ['context'], { age: f64, neighbor: ipNeighborType }),
);
