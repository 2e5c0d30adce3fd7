// Generated from the definitions of the VPP API. Do not edit.
import {
  array,
  bool,
  call,
  countOf,
  dump,
  fixedString,
  i32,
  ip4Address,
  message,
  u16,
  u32,
  u8,
} from '../wire/index.ts';
import { nat44LbAddrPortType, natTimeoutsType } from './types.ts';

export const nat44EdOutputInterfaceGet = dump(
  message('nat44_ed_output_interface_get', 'f75ba505', ['client', 'context'], { cursor: u32 }),
  message('nat44_ed_output_interface_details', '0b45011c', ['context'], { swIfIndex: u32 }),
  message('nat44_ed_output_interface_get_reply', '53b48f5d', ['context'], { retval: i32, cursor: u32 }),
);

export const nat44EdPluginEnableDisable = call(
  message('nat44_ed_plugin_enable_disable', 'be17f8dd', ['client', 'context'], {
    insideVrf: u32,
    outsideVrf: u32,
    sessions: u32,
    sessionMemory: u32,
    enable: bool,
    flags: u8,
  }),
  message('nat44_ed_plugin_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44ShowRunningConfig = call(
  message('nat44_show_running_config', '51077d14', ['client', 'context'], {}),
  message('nat44_show_running_config_reply', '93d8e267', ['context'], {
    retval: i32,
    insideVrf: u32,
    outsideVrf: u32,
    users: u32,
    sessions: u32,
    userSessions: u32,
    userBuckets: u32,
    translationBuckets: u32,
    forwardingEnabled: bool,
    ipfixLoggingEnabled: bool,
    timeouts: natTimeoutsType,
    logLevel: u8,
    flags: u8,
  }),
);

export const nat44EdVrfTablesV2Dump = dump(
  message('nat44_ed_vrf_tables_v2_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_ed_vrf_tables_v2_details', '7b264e4f', ['context'], {
    tableVrfId: u32,
    nVrfIds: countOf('vrfIds', u32),
    vrfIds: array(u32, 'nVrfIds'),
  }),
);

export const nat44InterfaceAddrDump = dump(
  message('nat44_interface_addr_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_interface_addr_details', 'e4aca9ca', ['context'], { swIfIndex: u32, flags: u8 }),
);

export const nat44AddDelAddressRange = call(
  message('nat44_add_del_address_range', '6f2b8055', ['client', 'context'], {
    firstIpAddress: ip4Address,
    lastIpAddress: ip4Address,
    vrfId: u32,
    isAdd: bool,
    flags: u8,
  }),
  message('nat44_add_del_address_range_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44AddressDump = dump(
  message('nat44_address_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_address_details', '0d1beac1', ['context'], { ipAddress: ip4Address, flags: u8, vrfId: u32 }),
);

export const nat44InterfaceAddDelFeature = call(
  message('nat44_interface_add_del_feature', 'f3699b83', ['client', 'context'], {
    isAdd: bool,
    flags: u8,
    swIfIndex: u32,
  }),
  message('nat44_interface_add_del_feature_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44InterfaceDump = dump(
  message('nat44_interface_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_interface_details', '5d286289', ['context'], { flags: u8, swIfIndex: u32 }),
);

export const nat44EdAddDelOutputInterface = call(
  message('nat44_ed_add_del_output_interface', '47d6e753', ['client', 'context'], { isAdd: bool, swIfIndex: u32 }),
  message('nat44_ed_add_del_output_interface_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44AddDelStaticMappingV2 = call(
  message('nat44_add_del_static_mapping_v2', '5e205f1a', ['client', 'context'], {
    isAdd: bool,
    matchPool: bool,
    flags: u8,
    poolIpAddress: ip4Address,
    localIpAddress: ip4Address,
    externalIpAddress: ip4Address,
    protocol: u8,
    localPort: u16,
    externalPort: u16,
    externalSwIfIndex: u32,
    vrfId: u32,
    tag: fixedString(64),
  }),
  message('nat44_add_del_static_mapping_v2_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44StaticMappingDump = dump(
  message('nat44_static_mapping_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_static_mapping_details', '06cb40b2', ['context'], {
    flags: u8,
    localIpAddress: ip4Address,
    externalIpAddress: ip4Address,
    protocol: u8,
    localPort: u16,
    externalPort: u16,
    externalSwIfIndex: u32,
    vrfId: u32,
    tag: fixedString(64),
  }),
);

export const nat44IdentityMappingDump = dump(
  message('nat44_identity_mapping_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_identity_mapping_details', '2a52a030', ['context'], {
    flags: u8,
    ipAddress: ip4Address,
    protocol: u8,
    port: u16,
    swIfIndex: u32,
    vrfId: u32,
    tag: fixedString(64),
  }),
);

export const nat44LbStaticMappingDump = dump(
  message('nat44_lb_static_mapping_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_lb_static_mapping_details', 'ed5ce876', ['context'], {
    externalAddr: ip4Address,
    externalPort: u16,
    protocol: u8,
    flags: u8,
    affinity: u32,
    tag: fixedString(64),
    localNum: countOf('locals', u32),
    locals: array(nat44LbAddrPortType, 'localNum'),
  }),
);
