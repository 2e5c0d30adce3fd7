// Generated from the definitions of the VPP API. Do not edit.

export * from './interface.ts';
export * from './l2.ts';
export * from './memclnt.ts';
export * from './vlib.ts';
export * from './vpe.ts';
export * from './vxlan.ts';

export { BdFlags, IfStatusFlags, IfType, L2PortType, LinkDuplex, SubIfFlags } from './types.ts';
