// Generated from the definitions of the VPP API. Do not edit.
import {
  array,
  bool,
  bytes,
  call,
  dump,
  i32,
  ip6Address,
  message,
  prefix,
  u16,
  u32,
  u8,
  withDefault,
} from '../wire/index.ts';
import {
  ipMrouteType,
  ipPathMtuType,
  ipRouteType,
  ipRouteV2Type,
  ipTableType,
  mprefixType,
  puntRedirectV2Type,
} from './types.ts';

export const ipPathMtuGet = dump(
  message('ip_path_mtu_get', 'f75ba505', ['client', 'context'], { cursor: u32 }),
  message('ip_path_mtu_details', 'ac9539a7', ['context'], { pmtu: ipPathMtuType }),
  message('ip_path_mtu_get_reply', '53b48f5d', ['context'], { retval: i32, cursor: u32 }),
);

export const ipTableAddDel = call(
  message('ip_table_add_del', '0ffdaec0', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    table: ipTableType,
  }),
  message('ip_table_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipTableAddDelV2 = call(
  message('ip_table_add_del_v2', '14e5081f', ['client', 'context'], {
    table: ipTableType,
    createMfib: withDefault(bool, true),
    isAdd: withDefault(bool, true),
  }),
  message('ip_table_add_del_v2_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipTableAllocate = call(
  message('ip_table_allocate', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
  message('ip_table_allocate_reply', '1728303a', ['context'], { retval: i32, table: ipTableType }),
);

export const ipTableDump = dump(
  message('ip_table_dump', '51077d14', ['client', 'context'], {}),
  message('ip_table_details', 'c79fca0f', ['context'], { table: ipTableType }),
);

export const ipTableReplaceBegin = call(
  message('ip_table_replace_begin', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
  message('ip_table_replace_begin_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipTableReplaceEnd = call(
  message('ip_table_replace_end', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
  message('ip_table_replace_end_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipTableFlush = call(
  message('ip_table_flush', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
  message('ip_table_flush_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipRouteAddDel = call(
  message('ip_route_add_del', 'b8ecfe0d', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isMultipath: bool,
    route: ipRouteType,
  }),
  message('ip_route_add_del_reply', '1992deab', ['context'], { retval: i32, statsIndex: u32 }),
);

export const ipRouteAddDelV2 = call(
  message('ip_route_add_del_v2', '521ef330', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isMultipath: bool,
    route: ipRouteV2Type,
  }),
  message('ip_route_add_del_v2_reply', '1992deab', ['context'], { retval: i32, statsIndex: u32 }),
);

export const ipRouteDump = dump(
  message('ip_route_dump', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
  message('ip_route_details', 'bda8f315', ['context'], { route: ipRouteType }),
);

export const ipRouteV2Dump = dump(
  message('ip_route_v2_dump', 'd16f72e6', ['client', 'context'], { src: u8, table: ipTableType }),
  message('ip_route_v2_details', 'b09aa6c0', ['context'], { route: ipRouteV2Type }),
);

export const ipRouteLookup = call(
  message('ip_route_lookup', '710d6471', ['client', 'context'], { tableId: u32, exact: u8, prefix: prefix }),
  message('ip_route_lookup_reply', '5d8febcb', ['context'], { retval: i32, route: ipRouteType }),
);

export const ipRouteLookupV2 = call(
  message('ip_route_lookup_v2', '710d6471', ['client', 'context'], { tableId: u32, exact: u8, prefix: prefix }),
  message('ip_route_lookup_v2_reply', '84cc9e03', ['context'], { retval: i32, route: ipRouteV2Type }),
);

export const setIpFlowHashV2 = call(
  message('set_ip_flow_hash_v2', '6d132100', ['client', 'context'], { tableId: u32, af: u8, flowHashConfig: u32 }),
  message('set_ip_flow_hash_v2_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const setIpFlowHashV3 = call(
  message('set_ip_flow_hash_v3', 'b7876e07', ['client', 'context'], { tableId: u32, af: u8, flowHashConfig: u32 }),
  message('set_ip_flow_hash_v3_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const setIpFlowHashRouterId = call(
  message('set_ip_flow_hash_router_id', '03e4f48e', ['client', 'context'], { routerId: u32 }),
  message('set_ip_flow_hash_router_id_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceIp6EnableDisable = call(
  message('sw_interface_ip6_enable_disable', 'ae6cfcfb', ['client', 'context'], { swIfIndex: u32, enable: bool }),
  message('sw_interface_ip6_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceIp4EnableDisable = call(
  message('sw_interface_ip4_enable_disable', 'ae6cfcfb', ['client', 'context'], { swIfIndex: u32, enable: bool }),
  message('sw_interface_ip4_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipMtableDump = dump(
  message('ip_mtable_dump', '51077d14', ['client', 'context'], {}),
  message('ip_mtable_details', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
);

export const ipMrouteAddDel = call(
  message('ip_mroute_add_del', '0dd7e790', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    isMultipath: bool,
    route: ipMrouteType,
  }),
  message('ip_mroute_add_del_reply', '1992deab', ['context'], { retval: i32, statsIndex: u32 }),
);

export const ipMrouteDump = dump(
  message('ip_mroute_dump', 'b9d2e09e', ['client', 'context'], { table: ipTableType }),
  message('ip_mroute_details', 'c5cb23fc', ['context'], { route: ipMrouteType }),
);

export const ipAddressDump = dump(
  message('ip_address_dump', '2d033de4', ['client', 'context'], { swIfIndex: u32, isIpv6: bool }),
  message('ip_address_details', 'ee29b797', ['context'], { swIfIndex: u32, prefix: prefix }),
);

export const ipUnnumberedDump = dump(
  message('ip_unnumbered_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: withDefault(u32, 0xffffffff) }),
  message('ip_unnumbered_details', 'cc59bd42', ['context'], { swIfIndex: u32, ipSwIfIndex: u32 }),
);

export const ipDump = dump(
  message('ip_dump', '98d231ca', ['client', 'context'], { isIpv6: bool }),
  message('ip_details', 'eb152d07', ['context'], { swIfIndex: u32, isIpv6: bool }),
);

export const mfibSignalDump = dump(
  message('mfib_signal_dump', '51077d14', ['client', 'context'], {}),
  message('mfib_signal_details', '6f4a4cfb', ['context'], {
    swIfIndex: u32,
    tableId: u32,
    prefix: mprefixType,
    ipPacketLen: u16,
    ipPacketData: bytes(256),
  }),
);

export const addDelIpPuntRedirectV2 = call(
  message('add_del_ip_punt_redirect_v2', '9e804227', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    punt: puntRedirectV2Type,
  }),
  message('add_del_ip_punt_redirect_v2_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipPuntRedirectV2Dump = dump(
  message('ip_punt_redirect_v2_dump', 'd817a484', ['client', 'context'], { swIfIndex: u32, af: u8 }),
  message('ip_punt_redirect_v2_details', '7ba42e1d', ['context'], { punt: puntRedirectV2Type }),
);

export const ipContainerProxyAddDel = call(
  message('ip_container_proxy_add_del', '7df1dff1', ['client', 'context'], {
    pfx: prefix,
    swIfIndex: u32,
    isAdd: withDefault(bool, true),
  }),
  message('ip_container_proxy_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipContainerProxyDump = dump(
  message('ip_container_proxy_dump', '51077d14', ['client', 'context'], {}),
  message('ip_container_proxy_details', 'a8085523', ['context'], { swIfIndex: u32, prefix: prefix }),
);

export const ipSourceAndPortRangeCheckAddDel = call(
  message('ip_source_and_port_range_check_add_del', '92a067e3', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    prefix: prefix,
    numberOfRanges: u8,
    lowPorts: array(u16, 32),
    highPorts: array(u16, 32),
    vrfId: u32,
  }),
  message('ip_source_and_port_range_check_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipSourceAndPortRangeCheckInterfaceAddDel = call(
  message('ip_source_and_port_range_check_interface_add_del', 'e1ba8987', ['client', 'context'], {
    isAdd: withDefault(bool, true),
    swIfIndex: u32,
    tcpInVrfId: u32,
    tcpOutVrfId: u32,
    udpInVrfId: u32,
    udpOutVrfId: u32,
  }),
  message('ip_source_and_port_range_check_interface_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceIp6SetLinkLocalAddress = call(
  message('sw_interface_ip6_set_link_local_address', '1c10f15f', ['client', 'context'], {
    swIfIndex: u32,
    ip: ip6Address,
  }),
  message('sw_interface_ip6_set_link_local_address_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceIp6GetLinkLocalAddress = call(
  message('sw_interface_ip6_get_link_local_address', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('sw_interface_ip6_get_link_local_address_reply', 'd16b7130', ['context'], { retval: i32, ip: ip6Address }),
);

export const ioamEnable = call(
  message('ioam_enable', '51ccd868', ['client', 'context'], {
    id: u16,
    seqno: bool,
    analyse: bool,
    potEnable: bool,
    traceEnable: bool,
    nodeId: u32,
  }),
  message('ioam_enable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ioamDisable = call(
  message('ioam_disable', '6b16a45e', ['client', 'context'], { id: u16 }),
  message('ioam_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipReassemblySet = call(
  message('ip_reassembly_set', '16467d25', ['client', 'context'], {
    timeoutMs: u32,
    maxReassemblies: u32,
    maxReassemblyLength: u32,
    expireWalkIntervalMs: u32,
    isIp6: bool,
    type: u32,
  }),
  message('ip_reassembly_set_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipReassemblyGet = call(
  message('ip_reassembly_get', 'ea13ff63', ['client', 'context'], { isIp6: bool, type: u32 }),
  message('ip_reassembly_get_reply', 'd5eb8d34', ['context'], {
    retval: i32,
    timeoutMs: u32,
    maxReassemblies: u32,
    maxReassemblyLength: u32,
    expireWalkIntervalMs: u32,
    isIp6: bool,
  }),
);

export const ipReassemblyEnableDisable = call(
  message('ip_reassembly_enable_disable', 'eb77968d', ['client', 'context'], {
    swIfIndex: u32,
    enableIp4: bool,
    enableIp6: bool,
    type: u32,
  }),
  message('ip_reassembly_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipLocalReassEnableDisable = call(
  message('ip_local_reass_enable_disable', '34e2ccc4', ['client', 'context'], { enableIp4: bool, enableIp6: bool }),
  message('ip_local_reass_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipLocalReassGet = call(
  message('ip_local_reass_get', '51077d14', ['client', 'context'], {}),
  message('ip_local_reass_get_reply', '3e93a702', ['context'], { retval: i32, ip4IsEnabled: bool, ip6IsEnabled: bool }),
);

export const ipPathMtuUpdate = call(
  message('ip_path_mtu_update', '10bbe5cb', ['client', 'context'], { pmtu: ipPathMtuType }),
  message('ip_path_mtu_update_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipPathMtuReplaceBegin = call(
  message('ip_path_mtu_replace_begin', '51077d14', ['client', 'context'], {}),
  message('ip_path_mtu_replace_begin_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipPathMtuReplaceEnd = call(
  message('ip_path_mtu_replace_end', '51077d14', ['client', 'context'], {}),
  message('ip_path_mtu_replace_end_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
