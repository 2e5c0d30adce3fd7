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

export const swInterfaceTxPlacementGet = dump(
  message('sw_interface_tx_placement_get', '47250981', ['client', 'context'], { cursor: u32, swIfIndex: u32 }),
  message('sw_interface_tx_placement_details', '00381a2e', ['client', 'context'], {
    swIfIndex: u32,
    queueId: u32,
    shared: u8,
    arraySize: countOf('threads', u32),
    threads: array(u32, 'arraySize'),
  }),
  message('sw_interface_tx_placement_get_reply', '53b48f5d', ['context'], { retval: i32, cursor: u32 }),
);

export const swInterfaceSetPromisc = call(
  message('sw_interface_set_promisc', 'd40860d4', ['client', 'context'], { swIfIndex: u32, promiscOn: bool }),
  message('sw_interface_set_promisc_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetIpDirectedBroadcast = call(
  message('sw_interface_set_ip_directed_broadcast', 'ae6cfcfb', ['client', 'context'], {
    swIfIndex: u32,
    enable: bool,
  }),
  message('sw_interface_set_ip_directed_broadcast_reply', 'e8d4e804', ['context'], { retval: i32 }),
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

export const swInterfaceAddressReplaceBegin = call(
  message('sw_interface_address_replace_begin', '51077d14', ['client', 'context'], {}),
  message('sw_interface_address_replace_begin_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceAddressReplaceEnd = call(
  message('sw_interface_address_replace_end', '51077d14', ['client', 'context'], {}),
  message('sw_interface_address_replace_end_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetTable = call(
  message('sw_interface_set_table', 'df42a577', ['client', 'context'], { swIfIndex: u32, isIpv6: bool, vrfId: u32 }),
  message('sw_interface_set_table_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceGetTable = call(
  message('sw_interface_get_table', '2d033de4', ['client', 'context'], { swIfIndex: u32, isIpv6: bool }),
  message('sw_interface_get_table_reply', 'a6eb0109', ['context'], { retval: i32, vrfId: u32 }),
);

export const swInterfaceSetUnnumbered = call(
  message('sw_interface_set_unnumbered', '154a6439', ['client', 'context'], {
    swIfIndex: u32,
    unnumberedSwIfIndex: u32,
    isAdd: bool,
  }),
  message('sw_interface_set_unnumbered_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceClearStats = call(
  message('sw_interface_clear_stats', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('sw_interface_clear_stats_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceAddDelMacAddress = call(
  message('sw_interface_add_del_mac_address', '638bb9f4', ['client', 'context'], {
    swIfIndex: u32,
    addr: macAddress,
    isAdd: u8,
  }),
  message('sw_interface_add_del_mac_address_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceGetMacAddress = call(
  message('sw_interface_get_mac_address', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('sw_interface_get_mac_address_reply', '40ef2c08', ['context'], { retval: i32, macAddress: macAddress }),
);

export const swInterfaceSetRxMode = call(
  message('sw_interface_set_rx_mode', 'b04d1cfe', ['client', 'context'], {
    swIfIndex: u32,
    queueIdValid: bool,
    queueId: u32,
    mode: u32,
  }),
  message('sw_interface_set_rx_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetRxPlacement = call(
  message('sw_interface_set_rx_placement', 'db65f3c9', ['client', 'context'], {
    swIfIndex: u32,
    queueId: u32,
    workerId: u32,
    isMain: bool,
  }),
  message('sw_interface_set_rx_placement_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetTxPlacement = call(
  message('sw_interface_set_tx_placement', '4e0cd5ff', ['client', 'context'], {
    swIfIndex: u32,
    queueId: u32,
    arraySize: countOf('threads', u32),
    threads: array(u32, 'arraySize'),
  }),
  message('sw_interface_set_tx_placement_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetInterfaceName = call(
  message('sw_interface_set_interface_name', '45a1d548', ['client', 'context'], {
    swIfIndex: u32,
    name: fixedString(64),
  }),
  message('sw_interface_set_interface_name_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceRxPlacementDump = dump(
  message('sw_interface_rx_placement_dump', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('sw_interface_rx_placement_details', '9e44a7ce', ['client', 'context'], {
    swIfIndex: u32,
    queueId: u32,
    workerId: u32,
    mode: u32,
  }),
);

export const interfaceNameRenumber = call(
  message('interface_name_renumber', '2b8858b8', ['client', 'context'], { swIfIndex: u32, newShowDevInstance: u32 }),
  message('interface_name_renumber_reply', 'e8d4e804', ['context'], { retval: i32 }),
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

export const createVlanSubif = call(
  message('create_vlan_subif', 'af34ac8b', ['client', 'context'], { swIfIndex: u32, vlanId: u32 }),
  message('create_vlan_subif_reply', '5383d31f', ['context'], { retval: i32, swIfIndex: u32 }),
);

export const deleteSubif = call(
  message('delete_subif', 'f9e6675e', ['client', 'context'], { swIfIndex: u32 }),
  message('delete_subif_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const collectDetailedInterfaceStats = call(
  message('collect_detailed_interface_stats', '5501adee', ['client', 'context'], {
    swIfIndex: u32,
    enableDisable: bool,
  }),
  message('collect_detailed_interface_stats_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const pcapSetFilterFunction = call(
  message('pcap_set_filter_function', '616abb92', ['client', 'context'], { filterFunctionName: string }),
  message('pcap_set_filter_function_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const pcapTraceOn = call(
  message('pcap_trace_on', 'cb39e968', ['client', 'context'], {
    captureRx: bool,
    captureTx: bool,
    captureDrop: bool,
    filter: bool,
    preallocateData: bool,
    freeData: bool,
    maxPackets: withDefault(u32, 1000),
    maxBytesPerPacket: withDefault(u32, 512),
    swIfIndex: u32,
    error: fixedString(128),
    filename: fixedString(64),
  }),
  message('pcap_trace_on_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const pcapTraceOff = call(
  message('pcap_trace_off', '51077d14', ['client', 'context'], {}),
  message('pcap_trace_off_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceSetDefaultRxMode = call(
  message('sw_interface_set_default_rx_mode', '776b4837', ['client', 'context'], { mode: u32 }),
  message('sw_interface_set_default_rx_mode_reply', 'e8d4e804', ['context'], { retval: i32 }),
);

export const swInterfaceGetDefaultRxMode = call(
  message('sw_interface_get_default_rx_mode', '51077d14', ['client', 'context'], {}),
  message('sw_interface_get_default_rx_mode_reply', '2339da5a', ['context'], { retval: i32, mode: u32 }),
);
