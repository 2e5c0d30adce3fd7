// Generated from the definitions of the VPP API. Do not edit.
import { ipRouteType, ipRouteV2Type, ipTableType } from './types.ts';
import { bool, call, dump, i32, ip6Address, message, prefix, u32, u8, withDefault } from '../wire/index.ts';

export const ipTableAddDelV2 = call(
  message('ip_table_add_del_v2', '14e5081f', ['client', 'context'], {
    table: ipTableType,
    createMfib: withDefault(bool, true),
    isAdd: withDefault(bool, true),
  }),
  message('ip_table_add_del_v2_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipTableDump = dump(
  message('ip_table_dump', '51077d14', ['client', 'context'], {}),
  message('ip_table_details', 'c79fca0f', ['context'], { table: ipTableType }),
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

export const swInterfaceIp6EnableDisable = call(
  message('sw_interface_ip6_enable_disable', 'ae6cfcfb', ['client', 'context'], { swIfIndex: u32, enable: bool }),
  message('sw_interface_ip6_enable_disable_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const ipAddressDump = dump(
  message('ip_address_dump', '2d033de4', ['client', 'context'], { swIfIndex: u32, isIpv6: bool }),
  message('ip_address_details', 'ee29b797', ['context'], { swIfIndex: u32, prefix: prefix }),
);

export const swInterfaceIp6GetLinkLocalAddress = call(
  message('sw_interface_ip6_get_link_local_address', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('sw_interface_ip6_get_link_local_address_reply', 'd16b7130', ['context'], { retval: i32, ip: ip6Address }),
);
