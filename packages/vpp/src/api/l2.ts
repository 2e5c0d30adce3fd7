// Generated from the definitions of the VPP API. Do not edit.
import {
  array,
  bool,
  call,
  countOf,
  dump,
  fixedString,
  i32,
  macAddress,
  message,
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

export const bdIpMacDump = dump(
  message('bd_ip_mac_dump', 'c25fdce6', ['client', 'context'], { bdId: u32 }),
  message('bd_ip_mac_details', '545af86a', ['context'], { entry: bdIpMacType }),
);
