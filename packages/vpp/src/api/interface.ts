// Generated from the definitions of the VPP API. Do not edit.
import {
  array,
  bool,
  call,
  dump,
  fixedString,
  i32,
  macAddress,
  message,
  prefix,
  string,
  u16,
  u32,
  u8,
  withDefault,
} from '../wire/index.ts';

export const swInterfaceDump = dump(
  message('sw_interface_dump', 'aa610c27', ['client', 'context'], {
    swIfIndex: withDefault(u32, 0xffffffff),
    nameFilterValid: bool,
    nameFilter: string,
  }),
  message('sw_interface_details', '6c221fc7', ['context'], {
    swIfIndex: u32,
    supSwIfIndex: u32,
    l2Address: macAddress,
    flags: u32,
    type: u32,
    linkDuplex: u32,
    linkSpeed: u32,
    linkMtu: u16,
    mtu: array(u32, 4),
    subId: u32,
    subNumberOfTags: u8,
    subOuterVlanId: u16,
    subInnerVlanId: u16,
    subIfFlags: u32,
    vtrOp: u32,
    vtrPushDot1q: u32,
    vtrTag1: u32,
    vtrTag2: u32,
    outerTag: u16,
    bDmac: macAddress,
    bSmac: macAddress,
    bVlanid: u16,
    iSid: u32,
    interfaceName: fixedString(64),
    interfaceDevType: fixedString(64),
    tag: fixedString(64),
  }),
);

export const swInterfaceSetFlags = call(
  message('sw_interface_set_flags', 'f5aec1b8', ['client', 'context'], { swIfIndex: u32, flags: u32 }),
  message('sw_interface_set_flags_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetMtu = call(
  message('sw_interface_set_mtu', '5cbe85e5', ['client', 'context'], { swIfIndex: u32, mtu: array(u32, 4) }),
  message('sw_interface_set_mtu_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const hwInterfaceSetMtu = call(
  message('hw_interface_set_mtu', 'e6746899', ['client', 'context'], { swIfIndex: u32, mtu: u16 }),
  message('hw_interface_set_mtu_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetMacAddress = call(
  message('sw_interface_set_mac_address', 'c536e7eb', ['client', 'context'], {
    swIfIndex: u32,
    macAddress: macAddress,
  }),
  message('sw_interface_set_mac_address_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceTagAddDel = call(
  message('sw_interface_tag_add_del', '426f8bc1', ['client', 'context'], {
    isAdd: bool,
    swIfIndex: u32,
    tag: fixedString(64),
  }),
  message('sw_interface_tag_add_del_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceEvent = message('sw_interface_event', '2d3d95a7', ['client'], {
  pid: u32,
  swIfIndex: u32,
  flags: u32,
  deleted: bool,
});

export const wantInterfaceEvents = call(
  message('want_interface_events', '476f5a08', ['client', 'context'], { enableDisable: u32, pid: u32 }),
  message('want_interface_events_reply', 'e8d4e804', ['context'], { retval: i32 }),
  [swInterfaceEvent],
);

export const createLoopback = call(
  message('create_loopback', '42bb5d22', ['client', 'context'], { macAddress: macAddress }),
  message('create_loopback_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const createLoopbackInstance = call(
  message('create_loopback_instance', 'd36a3ee2', ['client', 'context'], {
    macAddress: macAddress,
    isSpecified: bool,
    userInstance: u32,
  }),
  message('create_loopback_instance_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const deleteLoopback = call(
  message('delete_loopback', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('delete_loopback_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceAddDelAddress = call(
  message('sw_interface_add_del_address', '5463d73b', ['client', 'context'], {
    swIfIndex: u32,
    isAdd: bool,
    delAll: bool,
    prefix: prefix,
  }),
  message('sw_interface_add_del_address_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetTable = call(
  message('sw_interface_set_table', 'df42a577', ['client', 'context'], { swIfIndex: u32, isIpv6: bool, vrfId: u32 }),
  message('sw_interface_set_table_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceGetTable = call(
  message('sw_interface_get_table', '2d033de4', ['client', 'context'], { swIfIndex: u32, isIpv6: bool }),
  message('sw_interface_get_table_reply', 'a6eb0109', ['context'], { retval: i32, vrfId: u32 }),
);

export const createSubif = call(
  message('create_subif', '790ca755', ['client', 'context'], {
    swIfIndex: u32,
    subId: u32,
    subIfFlags: u32,
    outerVlanId: u16,
    innerVlanId: u16,
  }),
  message('create_subif_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const deleteSubif = call(
  message('delete_subif', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('delete_subif_reply', 'e8d4e804', ['context'], { retval: i32 }),
);
