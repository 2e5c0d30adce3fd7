// Generated from the definitions of the VPP API. Do not edit.
import {
  address,
  array,
  bool,
  call,
  countOf,
  dump,
  fixedString,
  i32,
  message,
  u32,
  u8,
  withDefault,
} from '../wire/index.ts';
import { eidType, hmacKeyType, lispAdjacencyType, localLocatorType, remoteLocatorType } from './types.ts';

export const lispAddDelLocatorSet = call(
  message('lisp_add_del_locator_set', '6fcd6471', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    locatorSetName: fixedString(64),
    locatorNum: countOf('locators', u32),
    locators: array(localLocatorType, 'locatorNum'),
  }),
  message('lisp_add_del_locator_set_reply', 'b6666db4', ['context'], { retval: i32, lsIndex: u32 }),
);

export const lispAddDelLocalEid = call(
  message('lisp_add_del_local_eid', '4e5a83a2', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    eid: eidType,
    locatorSetName: fixedString(64),
    vni: u32,
    key: hmacKeyType,
  }),
  message('lisp_add_del_local_eid_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispAddDelMapServer = call(
  message('lisp_add_del_map_server', 'ce19e32d', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    ipAddress: address,
  }),
  message('lisp_add_del_map_server_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispAddDelMapResolver = call(
  message('lisp_add_del_map_resolver', 'ce19e32d', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    ipAddress: address,
  }),
  message('lisp_add_del_map_resolver_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispEnableDisable = call(
  message('lisp_enable_disable', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('lisp_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispPitrSetLocatorSet = call(
  message('lisp_pitr_set_locator_set', '486e2b76', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    lsName: fixedString(64),
  }),
  message('lisp_pitr_set_locator_set_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispUsePetr = call(
  message('lisp_use_petr', 'd87dbad9', ['client', 'context'], { ipAddress: address, isAdd: withDefault(bool, true) }),
  message('lisp_use_petr_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const showLispUsePetr = call(
  message('show_lisp_use_petr', '51077d14', ['client', 'context'], {}),
  message('show_lisp_use_petr_reply', '22b9a4b0', ['context'], { retval: i32, isPetrEnable: bool, ipAddress: address }),
);

export const showLispRlocProbeState = call(
  message('show_lisp_rloc_probe_state', '51077d14', ['client', 'context'], {}),
  message('show_lisp_rloc_probe_state_reply', 'e33a377b', ['context'], { retval: i32, isEnabled: bool }),
);

export const lispRlocProbeEnableDisable = call(
  message('lisp_rloc_probe_enable_disable', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('lisp_rloc_probe_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispMapRegisterEnableDisable = call(
  message('lisp_map_register_enable_disable', 'c264d7bf', ['client', 'context'], { isEnable: withDefault(bool, true) }),
  message('lisp_map_register_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const showLispMapRegisterState = call(
  message('show_lisp_map_register_state', '51077d14', ['client', 'context'], {}),
  message('show_lisp_map_register_state_reply', 'e33a377b', ['context'], { retval: i32, isEnabled: bool }),
);

export const lispMapRequestMode = call(
  message('lisp_map_request_mode', 'f43c26ae', ['client', 'context'], { isSrcDst: bool }),
  message('lisp_map_request_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const showLispMapRequestMode = call(
  message('show_lisp_map_request_mode', '51077d14', ['client', 'context'], {}),
  message('show_lisp_map_request_mode_reply', '5b05038e', ['context'], { retval: i32, isSrcDst: bool }),
);

export const lispAddDelRemoteMapping = call(
  message('lisp_add_del_remote_mapping', '6d5c789e', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isSrcDst: bool,
    delAll: bool,
    vni: u32,
    action: u8,
    deid: eidType,
    seid: eidType,
    rlocNum: countOf('rlocs', u32),
    rlocs: array(remoteLocatorType, 'rlocNum'),
  }),
  message('lisp_add_del_remote_mapping_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispAddDelAdjacency = call(
  message('lisp_add_del_adjacency', '2ce0e6f6', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    vni: u32,
    reid: eidType,
    leid: eidType,
  }),
  message('lisp_add_del_adjacency_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispAddDelMapRequestItrRlocs = call(
  message('lisp_add_del_map_request_itr_rlocs', '6be88e45', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    locatorSetName: fixedString(64),
  }),
  message('lisp_add_del_map_request_itr_rlocs_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispEidTableAddDelMap = call(
  message('lisp_eid_table_add_del_map', '9481416b', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    vni: u32,
    dpTable: u32,
    isL2: bool,
  }),
  message('lisp_eid_table_add_del_map_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const lispLocatorDump = dump(
  message('lisp_locator_dump', 'b954fad7', ['client', 'context'], {
    lsIndex: u32,
    lsName: fixedString(64),
    isIndexSet: u8,
  }),
  message('lisp_locator_details', '2c620ffe', ['context'], {
    local: u8,
    swIfIndex: u32,
    ipAddress: address,
    priority: u8,
    weight: u8,
  }),
);

export const lispLocatorSetDump = dump(
  message('lisp_locator_set_dump', 'c2cb5922', ['client', 'context'], { filter: u8 }),
  message('lisp_locator_set_details', '5b33a105', ['context'], { lsIndex: u32, lsName: fixedString(64) }),
);

export const lispEidTableDump = dump(
  message('lisp_eid_table_dump', '629468b5', ['client', 'context'], {
    eidSet: u8,
    prefixLength: u8,
    vni: u32,
    eid: eidType,
    filter: u8,
  }),
  message('lisp_eid_table_details', '1c29f792', ['context'], {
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

export const lispAdjacenciesGet = call(
  message('lisp_adjacencies_get', '8d1f2fe9', ['client', 'context'], { vni: u32 }),
  message('lisp_adjacencies_get_reply', '807257bf', ['context'], {
    retval: i32,
    count: countOf('adjacencies', u32),
    adjacencies: array(lispAdjacencyType, 'count'),
  }),
);

export const lispEidTableMapDump = dump(
  message('lisp_eid_table_map_dump', 'd6cf0c3d', ['client', 'context'], { isL2: bool }),
  message('lisp_eid_table_map_details', '0b6859e2', ['context'], { vni: u32, dpTable: u32 }),
);

export const lispMapResolverDump = dump(
  message('lisp_map_resolver_dump', '51077d14', ['client', 'context'], {}),
  message('lisp_map_resolver_details', '3e78fc57', ['context'], { ipAddress: address }),
);

export const lispMapServerDump = dump(
  message('lisp_map_server_dump', '51077d14', ['client', 'context'], {}),
  message('lisp_map_server_details', '3e78fc57', ['context'], { ipAddress: address }),
);

export const showLispStatus = call(
  message('show_lisp_status', '51077d14', ['client', 'context'], {}),
  message('show_lisp_status_reply', '9e8f10c0', ['context'], { retval: i32, isLispEnabled: bool, isGpeEnabled: bool }),
);

export const lispGetMapRequestItrRlocs = call(
  message('lisp_get_map_request_itr_rlocs', '51077d14', ['client', 'context'], {}),
  message('lisp_get_map_request_itr_rlocs_reply', '76580f3a', ['context'], {
    retval: i32,
    locatorSetName: fixedString(64),
  }),
);

export const showLispPitr = call(
  message('show_lisp_pitr', '51077d14', ['client', 'context'], {}),
  message('show_lisp_pitr_reply', '27aa69b1', ['context'], {
    retval: i32,
    isEnabled: bool,
    locatorSetName: fixedString(64),
  }),
);
