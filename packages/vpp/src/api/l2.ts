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
  macAddress,
  message,
  u16,
  u32,
  u8,
  withDefault,
} from '../wire/index.ts';
import { bdIpMacType, bridgeDomainSwIfType } from './types.ts';

export const bridgeDomainAddDelV2 = call(
  message('bridge_domain_add_del_v2', '600b7170', ['client', 'context'], {
    bdId: u32,
    flood: bool,
    uuFlood: bool,
    forward: bool,
    learn: bool,
    arpTerm: bool,
    arpUfwd: bool,
    macAge: u8,
    bdTag: fixedString(64),
    isAdd: withDefault(bool, true),
  }),
  message('bridge_domain_add_del_v2_reply', 'fcb1e980', ['context'], { retval: i32, bdId: u32 }),
);

export const bridgeDomainDump = dump(
  message('bridge_domain_dump', '74396a43', ['client', 'context'], {
    bdId: withDefault(u32, 0xffffffff),
    swIfIndex: withDefault(u32, 0xffffffff),
  }),
  message('bridge_domain_details', '0fa506fd', ['context'], {
    bdId: u32,
    flood: bool,
    uuFlood: bool,
    forward: bool,
    learn: bool,
    arpTerm: bool,
    arpUfwd: bool,
    macAge: u8,
    bdTag: fixedString(64),
    bviSwIfIndex: u32,
    uuFwdSwIfIndex: u32,
    nSwIfs: countOf('swIfDetails', u32),
    swIfDetails: array(bridgeDomainSwIfType, 'nSwIfs'),
  }),
);

export const bridgeDomainSetMacAge = call(
  message('bridge_domain_set_mac_age', 'b537ad7b', ['client', 'context'], { bdId: u32, macAge: u8 }),
  message('bridge_domain_set_mac_age_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bridgeFlags = call(
  message('bridge_flags', '1b0c5fbd', ['client', 'context'], { bdId: u32, isSet: bool, flags: u32 }),
  message('bridge_flags_reply', '29b2a2b3', ['context'], { retval: i32, resultingFeatureBitmap: u32 }),
);

export const swInterfaceSetL2Bridge = call(
  message('sw_interface_set_l2_bridge', 'd0678b13', ['client', 'context'], {
    rxSwIfIndex: u32,
    bdId: u32,
    portType: u32,
    shg: u8,
    enable: withDefault(bool, true),
  }),
  message('sw_interface_set_l2_bridge_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2ArpTermEvent = message('l2_arp_term_event', '6963e07a', ['client'], {
  pid: u32,
  ip: address,
  swIfIndex: u32,
  mac: macAddress,
});

export const wantL2ArpTermEvents = call(
  message('want_l2_arp_term_events', '3ec6d6c2', ['client', 'context'], { enable: bool, pid: u32 }),
  message('want_l2_arp_term_events_reply', 'e8d4e804', ['context'], { retval: i32 }),
  [l2ArpTermEvent],
);

export const l2XconnectDump = dump(
  message('l2_xconnect_dump', '51077d14', ['client', 'context'], {}),
  message('l2_xconnect_details', '472b6b67', ['context'], { rxSwIfIndex: u32, txSwIfIndex: u32 }),
);

export const l2FibTableDump = dump(
  message('l2_fib_table_dump', 'c25fdce6', ['client', 'context'], { bdId: u32 }),
  message('l2_fib_table_details', 'a44ef6b8', ['context'], {
    bdId: u32,
    mac: macAddress,
    swIfIndex: u32,
    staticMac: bool,
    filterMac: bool,
    bviMac: bool,
  }),
);

export const l2FibClearTable = call(
  message('l2_fib_clear_table', '51077d14', ['client', 'context'], {}),
  message('l2_fib_clear_table_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2fibFlushAll = call(
  message('l2fib_flush_all', '51077d14', ['client', 'context'], {}),
  message('l2fib_flush_all_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2fibFlushBd = call(
  message('l2fib_flush_bd', 'c25fdce6', ['client', 'context'], { bdId: u32 }),
  message('l2fib_flush_bd_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2fibFlushInt = call(
  message('l2fib_flush_int', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('l2fib_flush_int_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2fibAddDel = call(
  message('l2fib_add_del', 'eddda487', ['client', 'context'], {
    mac: macAddress,
    bdId: u32,
    swIfIndex: u32,
    isAdd: withDefault(bool, true),
    staticMac: bool,
    filterMac: bool,
    bviMac: bool,
  }),
  message('l2fib_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const wantL2MacsEvents2 = call(
  message('want_l2_macs_events2', 'cc1377b0', ['client', 'context'], {
    maxMacsInEvent: withDefault(u8, 10),
    enableDisable: withDefault(bool, true),
    pid: u32,
  }),
  message('want_l2_macs_events2_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2fibSetScanDelay = call(
  message('l2fib_set_scan_delay', 'a3b968a4', ['client', 'context'], { scanDelay: withDefault(u16, 10) }),
  message('l2fib_set_scan_delay_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2Flags = call(
  message('l2_flags', 'fc41cfe8', ['client', 'context'], { swIfIndex: u32, isSet: bool, featureBitmap: u32 }),
  message('l2_flags_reply', '29b2a2b3', ['context'], { retval: i32, resultingFeatureBitmap: u32 }),
);

export const l2FlagsGet = call(
  message('l2_flags_get', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('l2_flags_get_reply', '35cb810f', ['context'], {
    retval: i32,
    inputFeatureBitmap: u32,
    outputFeatureBitmap: u32,
  }),
);

export const l2FlagsSet = call(
  message('l2_flags_set', 'd4030647', ['client', 'context'], {
    swIfIndex: u32,
    isSet: bool,
    inputFeatureBitmap: u32,
    outputFeatureBitmap: u32,
  }),
  message('l2_flags_set_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2InterfaceFeatFlagsGet = call(
  message('l2_interface_feat_flags_get', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('l2_interface_feat_flags_get_reply', 'a4149215', ['context'], { retval: i32, flags: u32 }),
);

export const l2InterfaceFeatFlagsSet = call(
  message('l2_interface_feat_flags_set', 'c4e2865c', ['client', 'context'], {
    swIfIndex: u32,
    isSet: bool,
    flags: u32,
  }),
  message('l2_interface_feat_flags_set_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bridgeDomainSetDefaultLearnLimit = call(
  message('bridge_domain_set_default_learn_limit', 'f097ffce', ['client', 'context'], { learnLimit: u32 }),
  message('bridge_domain_set_default_learn_limit_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bridgeDomainSetLearnLimit = call(
  message('bridge_domain_set_learn_limit', '89c52b5f', ['client', 'context'], { bdId: u32, learnLimit: u32 }),
  message('bridge_domain_set_learn_limit_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2InterfaceVlanTagRewrite = call(
  message('l2_interface_vlan_tag_rewrite', '62cc0bbc', ['client', 'context'], {
    swIfIndex: u32,
    vtrOp: u32,
    pushDot1q: u32,
    tag1: u32,
    tag2: u32,
  }),
  message('l2_interface_vlan_tag_rewrite_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2InterfacePbbTagRewrite = call(
  message('l2_interface_pbb_tag_rewrite', '38e802a8', ['client', 'context'], {
    swIfIndex: u32,
    vtrOp: u32,
    outerTag: u16,
    bDmac: macAddress,
    bSmac: macAddress,
    bVlanid: u16,
    iSid: u32,
  }),
  message('l2_interface_pbb_tag_rewrite_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const l2PatchAddDel = call(
  message('l2_patch_add_del', 'a1f6a6f3', ['client', 'context'], {
    rxSwIfIndex: u32,
    txSwIfIndex: u32,
    isAdd: withDefault(bool, true),
  }),
  message('l2_patch_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetL2Xconnect = call(
  message('sw_interface_set_l2_xconnect', '4fa28a85', ['client', 'context'], {
    rxSwIfIndex: u32,
    txSwIfIndex: u32,
    enable: withDefault(bool, true),
  }),
  message('sw_interface_set_l2_xconnect_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bdIpMacAddDel = call(
  message('bd_ip_mac_add_del', '0257c869', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    entry: bdIpMacType,
  }),
  message('bd_ip_mac_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bdIpMacFlush = call(
  message('bd_ip_mac_flush', 'c25fdce6', ['client', 'context'], { bdId: u32 }),
  message('bd_ip_mac_flush_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bdIpMacDump = dump(
  message('bd_ip_mac_dump', 'c25fdce6', ['client', 'context'], { bdId: u32 }),
  message('bd_ip_mac_details', '545af86a', ['context'], { entry: bdIpMacType }),
);

export const l2InterfaceEfpFilter = call(
  message('l2_interface_efp_filter', '5501adee', ['client', 'context'], {
    swIfIndex: u32,
    enableDisable: withDefault(bool, true),
  }),
  message('l2_interface_efp_filter_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetVpath = call(
  message('sw_interface_set_vpath', 'ae6cfcfb', ['client', 'context'], {
    swIfIndex: u32,
    enable: withDefault(bool, true),
  }),
  message('sw_interface_set_vpath_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const bviCreate = call(
  message('bvi_create', 'f5398559', ['client', 'context'], {
    mac: macAddress,
    userInstance: withDefault(u32, 0xffffffff),
  }),
  message('bvi_create_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const bviDelete = call(
  message('bvi_delete', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('bvi_delete_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
