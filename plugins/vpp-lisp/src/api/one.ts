// Generated from the definitions of the VPP API. Do not edit.
import { bool, call, dump, fixedString, i32, message, u32, u8, withDefault } from '@yangcomb/vpp/wire';
import { eidType, hmacKeyType } from './types.ts';

export const oneAddDelLocalEid = call(
  message('one_add_del_local_eid', '4e5a83a2', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    eid: eidType,
    locatorSetName: fixedString(64),
    vni: u32,
    key: hmacKeyType,
  }),
  message('one_add_del_local_eid_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const oneEidTableDump = dump(
  message('one_eid_table_dump', 'bd190269', ['client', 'context'], {
    eidSet: bool,
    vni: u32,
    eid: eidType,
    filter: u32,
  }),
  message('one_eid_table_details', '1c29f792', ['context'], {
    locatorSetIndex: u32,
    action: u8,
    isLocal: bool,
    isSrcDst: bool,
    vni: u32,
    deid: eidType,
    seid: eidType,
    ttl: u32,
    authoritative: u8,
    key: hmacKeyType,
  }),
);

export const oneEnableDisableXtrMode = call(
  message('one_enable_disable_xtr_mode', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('one_enable_disable_xtr_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const oneShowXtrMode = call(
  message('one_show_xtr_mode', '51077d14', ['client', 'context'], {}),
  message('one_show_xtr_mode_reply', 'f15abb16', ['context'], { retval: i32, isEnable: bool }),
);

export const oneEnableDisablePitrMode = call(
  message('one_enable_disable_pitr_mode', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('one_enable_disable_pitr_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const oneEnableDisablePetrMode = call(
  message('one_enable_disable_petr_mode', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('one_enable_disable_petr_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const oneMapRegisterSetTtl = call(
  message('one_map_register_set_ttl', 'dd59f1f3', ['client', 'context'], { ttl: u32 }),
  message('one_map_register_set_ttl_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const showOneMapRegisterTtl = call(
  message('show_one_map_register_ttl', '51077d14', ['client', 'context'], {}),
  message('show_one_map_register_ttl_reply', 'fa83dd66', ['context'], { retval: i32, ttl: u32 }),
);

export const oneMapRegisterFallbackThreshold = call(
  message('one_map_register_fallback_threshold', 'f7d4a475', ['client', 'context'], { value: u32 }),
  message('one_map_register_fallback_threshold_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const showOneMapRegisterFallbackThreshold = call(
  message('show_one_map_register_fallback_threshold', '51077d14', ['client', 'context'], {}),
  message('show_one_map_register_fallback_threshold_reply', 'c93a9113', ['context'], { retval: i32, value: u32 }),
);
