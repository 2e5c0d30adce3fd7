// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, i32, message, u32, withDefault } from '../wire/index.ts';

export const gpeAddDelIface = call(
  message('gpe_add_del_iface', '3ccff273', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isL2: bool,
    dpTable: u32,
    vni: u32,
  }),
  message('gpe_add_del_iface_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
