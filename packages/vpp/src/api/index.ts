// Generated from the definitions of the VPP API. Do not edit.

export * from './acl.ts';
export * from './af_packet.ts';
export * from './fib.ts';
export * from './gre.ts';
export * from './interface.ts';
export * from './ip.ts';
export * from './ip6_nd.ts';
export * from './ip_neighbor.ts';
export * from './l2.ts';
export * from './lisp.ts';
export * from './lisp_gpe.ts';
export * from './memclnt.ts';
export * from './nat44_ed.ts';
export * from './nsh.ts';
export * from './span.ts';
export * from './tapv2.ts';
export * from './vhost_user.ts';
export * from './vlib.ts';
export * from './vpe.ts';
export * from './vxlan.ts';
export * from './vxlan_gpe.ts';

export {
  AclAction,
  AddressFamily,
  AfPacketFlags,
  AfPacketMode,
  BdFlags,
  EidType,
  FibPathFlags,
  FibPathNhProto,
  FibPathType,
  GreTunnelType,
  HmacKeyId,
  IfStatusFlags,
  IfType,
  IpNeighborFlags,
  IpProto,
  L2PortType,
  LinkDuplex,
  LispLocatorSetFilter,
  Nat44ConfigFlags,
  NatConfigFlags,
  NatLogLevel,
  SpanState,
  SubIfFlags,
  TapFlags,
  TunnelEncapDecapFlags,
  TunnelMode,
  VirtioNetFeaturesFirst32,
  VirtioNetFeaturesLast32,
} from './types.ts';
