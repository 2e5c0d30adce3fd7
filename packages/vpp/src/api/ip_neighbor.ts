// Generated from the definitions of the VPP API. Do not edit.
import { address, bool, call, dump, f64, i32, message, u32, u8, withDefault } from '../wire/index.ts';
import { ipNeighborType } from './types.ts';

export const ipNeighborEventV2 = message('ip_neighbor_event_v2', 'c1d53dc0', ['client'], {
  pid: u32,
  flags: u32,
  neighbor: ipNeighborType,
});

export const wantIpNeighborEventsV2 = call(
  message('want_ip_neighbor_events_v2', '73e70a86', ['client', 'context'], {
    enable: bool,
    pid: u32,
    ip: address,
    swIfIndex: withDefault(u32, 0xffffffff),
  }),
  message('want_ip_neighbor_events_v2_reply', 'e8d4e804', ['context'], { retval: i32 }),
  [ipNeighborEventV2],
);

export const ipNeighborAddDel = call(
  message('ip_neighbor_add_del', '0607c257', ['client', 'context'], { isAdd: bool, neighbor: ipNeighborType }),
  message('ip_neighbor_add_del_reply', '1992deab', ['context'], { retval: i32, statsIndex: u32 }),
);

export const ipNeighborDump = dump(
  message('ip_neighbor_dump', 'd817a484', ['client', 'context'], { swIfIndex: withDefault(u32, 0xffffffff), af: u8 }),
  message('ip_neighbor_details', 'e29d79f0', ['context'], { age: f64, neighbor: ipNeighborType }),
);

export const ipNeighborConfig = call(
  message('ip_neighbor_config', 'f4a5cf44', ['client', 'context'], {
    af: u8,
    maxNumber: u32,
    maxAge: u32,
    recycle: bool,
  }),
  message('ip_neighbor_config_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipNeighborConfigGet = call(
  message('ip_neighbor_config_get', 'a5db7bf7', ['client', 'context'], { af: u8 }),
  message('ip_neighbor_config_get_reply', '798e6fdd', ['context'], {
    retval: i32,
    af: u8,
    maxNumber: u32,
    maxAge: u32,
    recycle: bool,
  }),
);

export const ipNeighborReplaceBegin = call(
  message('ip_neighbor_replace_begin', '51077d14', ['client', 'context'], {}),
  message('ip_neighbor_replace_begin_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipNeighborReplaceEnd = call(
  message('ip_neighbor_replace_end', '51077d14', ['client', 'context'], {}),
  message('ip_neighbor_replace_end_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipNeighborFlush = call(
  message('ip_neighbor_flush', '16aa35d2', ['client', 'context'], { af: u8, swIfIndex: withDefault(u32, 0xffffffff) }),
  message('ip_neighbor_flush_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
