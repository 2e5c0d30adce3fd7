// Generated from the definitions of the VPP API. Do not edit.
import { address, array, bool, call, countOf, dump, i32, message, u32, u8, withDefault } from '../wire/index.ts';
import { eidType, gpeFwdEntryType, gpeLocatorType, gpeNativeFwdRpathType } from './types.ts';

export const gpeAddDelFwdEntry = call(
  message('gpe_add_del_fwd_entry', 'f0847644', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    rmtEid: eidType,
    lclEid: eidType,
    vni: u32,
    dpTable: u32,
    action: u8,
    locNum: countOf('locs', u32),
    locs: array(gpeLocatorType, 'locNum'),
  }),
  message('gpe_add_del_fwd_entry_reply', 'efe5f176', ['context'], { retval: i32, fwdEntryIndex: u32 }),
);

export const gpeEnableDisable = call(
  message('gpe_enable_disable', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('gpe_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const gpeAddDelIface = call(
  message('gpe_add_del_iface', '3ccff273', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isL2: bool,
    dpTable: u32,
    vni: u32,
  }),
  message('gpe_add_del_iface_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const gpeFwdEntryVnisGet = call(
  message('gpe_fwd_entry_vnis_get', '51077d14', ['client', 'context'], {}),
  message('gpe_fwd_entry_vnis_get_reply', 'aa70da20', ['context'], {
    retval: i32,
    count: countOf('vnis', u32),
    vnis: array(u32, 'count'),
  }),
);

export const gpeFwdEntriesGet = call(
  message('gpe_fwd_entries_get', '8d1f2fe9', ['client', 'context'], { vni: u32 }),
  message('gpe_fwd_entries_get_reply', 'c4844876', ['context'], {
    retval: i32,
    count: countOf('entries', u32),
    entries: array(gpeFwdEntryType, 'count'),
  }),
);

export const gpeFwdEntryPathDump = dump(
  message('gpe_fwd_entry_path_dump', '39bce980', ['client', 'context'], { fwdEntryIndex: u32 }),
  message('gpe_fwd_entry_path_details', '483df51a', ['context'], { lclLoc: gpeLocatorType, rmtLoc: gpeLocatorType }),
);

export const gpeSetEncapMode = call(
  message('gpe_set_encap_mode', 'bd819eac', ['client', 'context'], { isVxlan: bool }),
  message('gpe_set_encap_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const gpeGetEncapMode = call(
  message('gpe_get_encap_mode', '51077d14', ['client', 'context'], {}),
  message('gpe_get_encap_mode_reply', '36e3f7ca', ['context'], { retval: i32, encapMode: u8 }),
);

export const gpeAddDelNativeFwdRpath = call(
  message('gpe_add_del_native_fwd_rpath', '43fc8b54', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    tableId: u32,
    nhSwIfIndex: u32,
    nhAddr: address,
  }),
  message('gpe_add_del_native_fwd_rpath_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const gpeNativeFwdRpathsGet = call(
  message('gpe_native_fwd_rpaths_get', 'f652ceb4', ['client', 'context'], { isIp4: bool }),
  message('gpe_native_fwd_rpaths_get_reply', '7a1ca5a2', ['context'], {
    retval: i32,
    count: countOf('entries', u32),
    entries: array(gpeNativeFwdRpathType, 'count'),
  }),
);
