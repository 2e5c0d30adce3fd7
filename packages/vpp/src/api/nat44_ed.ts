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
  u64,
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

export const nat44SetSessionLimit = call(
  message('nat44_set_session_limit', '8899bbb1', ['client', 'context'], { sessionLimit: u32, vrfId: u32 }),
  message('nat44_set_session_limit_reply', 'e8d4e804', ['context'], { retval: i32 }),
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

export const natSetWorkers = call(
  message('nat_set_workers', 'da926638', ['client', 'context'], { workerMask: u64 }),
  message('nat_set_workers_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const natWorkerDump = dump(
  message('nat_worker_dump', '51077d14', ['client', 'context'], {}),
  message('nat_worker_details', '84bf06fc', ['context'], { workerIndex: u32, lcoreId: u32, name: fixedString(64) }),
);

export const nat44EdAddDelVrfTable = call(
  message('nat44_ed_add_del_vrf_table', '08330904', ['client', 'context'], { tableVrfId: u32, isAdd: bool }),
  message('nat44_ed_add_del_vrf_table_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44EdAddDelVrfRoute = call(
  message('nat44_ed_add_del_vrf_route', '59187407', ['client', 'context'], {
    tableVrfId: u32,
    vrfId: u32,
    isAdd: bool,
  }),
  message('nat44_ed_add_del_vrf_route_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44EdVrfTablesV2Dump = dump(
  message('nat44_ed_vrf_tables_v2_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_ed_vrf_tables_v2_details', '7b264e4f', ['context'], {
    tableVrfId: u32,
    nVrfIds: countOf('vrfIds', u32),
    vrfIds: array(u32, 'nVrfIds'),
  }),
);

export const natSetMssClamping = call(
  message('nat_set_mss_clamping', '25e90abb', ['client', 'context'], { mssValue: u16, enable: bool }),
  message('nat_set_mss_clamping_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const natGetMssClamping = call(
  message('nat_get_mss_clamping', '51077d14', ['client', 'context'], {}),
  message('nat_get_mss_clamping_reply', '1c0b2a78', ['context'], { retval: i32, mssValue: u16, enable: bool }),
);

export const nat44EdSetFqOptions = call(
  message('nat44_ed_set_fq_options', '2399bd71', ['client', 'context'], { frameQueueNelts: u32 }),
  message('nat44_ed_set_fq_options_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44EdShowFqOptions = call(
  message('nat44_ed_show_fq_options', '51077d14', ['client', 'context'], {}),
  message('nat44_ed_show_fq_options_reply', '7213b545', ['context'], { retval: i32, frameQueueNelts: u32 }),
);

export const nat44AddDelInterfaceAddr = call(
  message('nat44_add_del_interface_addr', '4aed50c0', ['client', 'context'], {
    isAdd: bool,
    swIfIndex: u32,
    flags: u8,
  }),
  message('nat44_add_del_interface_addr_reply', 'e8d4e804', ['context'], { retval: i32 }),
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

export const nat44AddDelIdentityMapping = call(
  message('nat44_add_del_identity_mapping', '02faaa22', ['client', 'context'], {
    isAdd: bool,
    flags: u8,
    ipAddress: ip4Address,
    protocol: u8,
    port: u16,
    swIfIndex: u32,
    vrfId: u32,
    tag: fixedString(64),
  }),
  message('nat44_add_del_identity_mapping_reply', 'e8d4e804', ['context'], { retval: i32 }),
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

export const nat44AddDelLbStaticMapping = call(
  message('nat44_add_del_lb_static_mapping', '4f68ee9d', ['client', 'context'], {
    isAdd: bool,
    flags: u8,
    externalAddr: ip4Address,
    externalPort: u16,
    protocol: u8,
    affinity: u32,
    tag: fixedString(64),
    localNum: countOf('locals', u32),
    locals: array(nat44LbAddrPortType, 'localNum'),
  }),
  message('nat44_add_del_lb_static_mapping_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44LbStaticMappingAddDelLocal = call(
  message('nat44_lb_static_mapping_add_del_local', '7ca47547', ['client', 'context'], {
    isAdd: bool,
    externalAddr: ip4Address,
    externalPort: u16,
    protocol: u8,
    local: nat44LbAddrPortType,
  }),
  message('nat44_lb_static_mapping_add_del_local_reply', 'e8d4e804', ['context'], { retval: i32 }),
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

export const nat44DelSession = call(
  message('nat44_del_session', '15a5bf8c', ['client', 'context'], {
    address: ip4Address,
    protocol: u8,
    port: u16,
    vrfId: u32,
    flags: u8,
    extHostAddress: ip4Address,
    extHostPort: u16,
  }),
  message('nat44_del_session_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const nat44UserDump = dump(
  message('nat44_user_dump', '51077d14', ['client', 'context'], {}),
  message('nat44_user_details', '355896c2', ['context'], {
    vrfId: u32,
    ipAddress: ip4Address,
    nsessions: u32,
    nstaticsessions: u32,
  }),
);

export const nat44UserSessionV3Dump = dump(
  message('nat44_user_session_v3_dump', 'e1899c98', ['client', 'context'], { ipAddress: ip4Address, vrfId: u32 }),
  message('nat44_user_session_v3_details', 'edae926e', ['context'], {
    outsideIpAddress: ip4Address,
    outsidePort: u16,
    insideIpAddress: ip4Address,
    insidePort: u16,
    protocol: u16,
    flags: u8,
    lastHeard: u64,
    timeSinceLastHeard: u64,
    totalBytes: u64,
    totalPkts: u32,
    extHostAddress: ip4Address,
    extHostPort: u16,
    extHostNatAddress: ip4Address,
    extHostNatPort: u16,
    isTimedOut: bool,
  }),
);
