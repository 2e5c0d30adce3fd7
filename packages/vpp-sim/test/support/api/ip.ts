// Generated from the definitions of the VPP API. Do not edit.
import { ipPathMtuType } from './types.ts';
import { call, dump, i32, message, u32 } from '@yangcomb/vpp/wire';

export const ipPathMtuUpdate = call(
  message('ip_path_mtu_update', '10bbe5cb', ['client', 'context'], { pmtu: ipPathMtuType }),
  message('ip_path_mtu_update_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipPathMtuGet = dump(
  message('ip_path_mtu_get', 'f75ba505', ['client', 'context'], { cursor: u32 }),
  message('ip_path_mtu_details', 'ac9539a7', ['context'], { pmtu: ipPathMtuType }),
  message('ip_path_mtu_get_reply', '53b48f5d', ['context'], { retval: i32, cursor: u32 }),
);
