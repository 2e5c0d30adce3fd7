// Generated from the definitions of the VPP API. Do not edit.
import {
  address,
  array,
  bool,
  bytes,
  countOf,
  f64,
  fixedString,
  ip4Address,
  ip6Address,
  macAddress,
  prefix,
  struct,
  u16,
  u32,
  u8,
  union,
} from '../wire/index.ts';

export const AclAction = { deny: 0, permit: 1, permitReflect: 2 } as const;

export const IpProto = {
  hopopt: 0,
  icmp: 1,
  igmp: 2,
  tcp: 6,
  udp: 17,
  gre: 47,
  esp: 50,
  ah: 51,
  icmp6: 58,
  eigrp: 88,
  ospf: 89,
  sctp: 132,
  reserved: 255,
} as const;

export const aclRuleType = struct({
  isPermit: u8,
  srcPrefix: prefix,
  dstPrefix: prefix,
  proto: u8,
  srcportOrIcmptypeFirst: u16,
  srcportOrIcmptypeLast: u16,
  dstportOrIcmpcodeFirst: u16,
  dstportOrIcmpcodeLast: u16,
  tcpFlagsMask: u8,
  tcpFlagsValue: u8,
});

export const AfPacketMode = { ethernet: 1, ip: 2 } as const;

export const AfPacketFlags = { qdiscBypass: 1, cksumGso: 2, version2: 8 } as const;

export const fibSourceType = struct({ priority: u8, id: u8, name: fixedString(64) });

export const GreTunnelType = { l3: 0, teb: 1, erspan: 2 } as const;

export const TunnelMode = { p2p: 0, mp: 1 } as const;

export const TunnelEncapDecapFlags = {
  none: 0,
  encapCopyDf: 1,
  encapSetDf: 2,
  encapCopyDscp: 4,
  encapCopyEcn: 8,
  decapCopyEcn: 16,
  encapInnerHash: 32,
  encapCopyHopLimit: 64,
  encapCopyFlowLabel: 128,
} as const;

export const greTunnelType = struct({
  type: u8,
  mode: u8,
  flags: u8,
  sessionId: u16,
  instance: u32,
  outerTableId: u32,
  swIfIndex: u32,
  src: address,
  dst: address,
});

export const greTunnelV2Type = struct({
  type: u8,
  mode: u8,
  flags: u8,
  sessionId: u16,
  instance: u32,
  outerTableId: u32,
  swIfIndex: u32,
  src: address,
  dst: address,
  key: u32,
});

export const IfStatusFlags = { adminUp: 1, linkUp: 2 } as const;

export const IfType = { hardware: 0, sub: 1, p2p: 2, pipe: 3 } as const;

export const LinkDuplex = { unknown: 0, half: 1, full: 2 } as const;

export const SubIfFlags = {
  noTags: 1,
  oneTag: 2,
  twoTags: 4,
  dot1ad: 8,
  exactMatch: 16,
  default: 32,
  outerVlanIdAny: 64,
  innerVlanIdAny: 128,
  maskVnet: 254,
  dot1ah: 256,
} as const;

export const ipTableType = struct({ tableId: u32, isIp6: bool, name: fixedString(64) });

export const FibPathType = {
  normal: 0,
  local: 1,
  drop: 2,
  udpEncap: 3,
  bierImp: 4,
  icmpUnreach: 5,
  icmpProhibit: 6,
  sourceLookup: 7,
  dvr: 8,
  interfaceRx: 9,
  classify: 10,
} as const;

export const FibPathFlags = { none: 0, resolveViaAttached: 1, resolveViaHost: 2, popPwCw: 4 } as const;

export const FibPathNhProto = { ip4: 0, ip6: 1, mpls: 2, ethernet: 3, bier: 4 } as const;

export const fibPathNhType = struct({
  address: union({ ip4: ip4Address, ip6: ip6Address }),
  viaLabel: u32,
  objId: u32,
  classifyTableIndex: u32,
});

export const fibMplsLabelType = struct({ isUniform: u8, label: u32, ttl: u8, exp: u8 });

export const fibPathType = struct({
  swIfIndex: u32,
  tableId: u32,
  rpfId: u32,
  weight: u8,
  preference: u8,
  type: u32,
  flags: u32,
  proto: u32,
  nh: fibPathNhType,
  nLabels: u8,
  labelStack: array(fibMplsLabelType, 16),
});

export const ipRouteType = struct({
  tableId: u32,
  statsIndex: u32,
  prefix: prefix,
  nPaths: countOf('paths', u8),
  paths: array(fibPathType, 'nPaths'),
});

export const ipRouteV2Type = struct({
  tableId: u32,
  statsIndex: u32,
  prefix: prefix,
  nPaths: countOf('paths', u8),
  src: u8,
  paths: array(fibPathType, 'nPaths'),
});

export const ip6ndRaPrefixType = struct({
  prefix: prefix,
  onlinkFlag: bool,
  autonomousFlag: bool,
  valLifetime: u32,
  prefLifetime: u32,
  validLifetimeExpires: f64,
  prefLifetimeExpires: f64,
  decrementLifetimeFlag: bool,
  noAdvertise: bool,
});

export const IpNeighborFlags = { none: 0, static: 1, noFibEntry: 2 } as const;

export const ipNeighborType = struct({ swIfIndex: u32, flags: u8, macAddress: macAddress, ipAddress: address });

export const AddressFamily = { ip4: 0, ip6: 1 } as const;

export const bridgeDomainSwIfType = struct({ context: u32, swIfIndex: u32, shg: u8 });

export const BdFlags = { none: 0, learn: 1, fwd: 2, flood: 4, uuFlood: 8, arpTerm: 16, arpUfwd: 32 } as const;

export const L2PortType = { normal: 0, bvi: 1, uuFwd: 2 } as const;

export const bdIpMacType = struct({ bdId: u32, ip: address, mac: macAddress });

export const localLocatorType = struct({ swIfIndex: u32, priority: u8, weight: u8 });

export const EidType = { prefix: 0, mac: 1, nsh: 2 } as const;

export const nshType = struct({ spi: u32, si: u8 });

export const eidType = struct({
  type: u8,
  address: union(
    { prefix: prefix, mac: macAddress, nsh: nshType },
    { field: 'type', cases: { 0: 'prefix', 1: 'mac', 2: 'nsh' } },
  ),
});

export const HmacKeyId = { noKey: 0, sha196: 1, sha256128: 2 } as const;

export const hmacKeyType = struct({ id: u8, key: bytes(64) });

export const remoteLocatorType = struct({ priority: u8, weight: u8, ipAddress: address });

export const LispLocatorSetFilter = { all: 0, local: 1, remote: 2 } as const;

export const lispAdjacencyType = struct({ reid: eidType, leid: eidType });

export const messageTableEntryType = struct({ index: u16, name: fixedString(64) });

export const Nat44ConfigFlags = {
  endpointIndependent: 0,
  endpointDependent: 1,
  staticMappingOnly: 2,
  connectionTracking: 4,
  out2inDpo: 8,
} as const;

export const natTimeoutsType = struct({ udp: u32, tcpEstablished: u32, tcpTransitory: u32, icmp: u32 });

export const NatLogLevel = { none: 0, error: 1, warning: 2, notice: 3, info: 4, debug: 5 } as const;

export const NatConfigFlags = {
  none: 0,
  twiceNat: 1,
  selfTwiceNat: 2,
  out2inOnly: 4,
  addrOnly: 8,
  outside: 16,
  inside: 32,
  static: 64,
  extHostValid: 128,
} as const;

export const nat44LbAddrPortType = struct({ addr: ip4Address, port: u16, probability: u8, vrfId: u32 });

export const SpanState = { disabled: 0, rx: 1, tx: 2, rxTx: 3 } as const;

export const TapFlags = {
  gso: 1,
  csumOffload: 2,
  persist: 4,
  attach: 8,
  tun: 16,
  groCoalesce: 32,
  packed: 64,
  inOrder: 128,
  consistentQp: 256,
} as const;

export const VirtioNetFeaturesFirst32 = {
  virtioNetFApiCsum: 1,
  virtioNetFApiGuestCsum: 2,
  virtioNetFApiGuestTso4: 128,
  virtioNetFApiGuestTso6: 256,
  virtioNetFApiGuestUfo: 1024,
  virtioNetFApiHostTso4: 2048,
  virtioNetFApiHostTso6: 4096,
  virtioNetFApiHostUfo: 16384,
  virtioNetFApiMrgRxbuf: 32768,
  virtioNetFApiCtrlVq: 131072,
  virtioNetFApiGuestAnnounce: 2097152,
  virtioNetFApiMq: 4194304,
  vhostFApiLogAll: 67108864,
  virtioFApiAnyLayout: 134217728,
  virtioFApiIndirectDesc: 268435456,
  vhostUserFApiProtocolFeatures: 1073741824,
} as const;

export const VirtioNetFeaturesLast32 = { '1': 1 } as const;
