// Generated from the definitions of the VPP API. Do not edit.
import { fixedString, struct, u16, u32, u8 } from '../wire/index.ts';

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

export const bridgeDomainSwIfType = struct({ context: u32, swIfIndex: u32, shg: u8 });

export const BdFlags = { none: 0, learn: 1, fwd: 2, flood: 4, uuFlood: 8, arpTerm: 16, arpUfwd: 32 } as const;

export const L2PortType = { normal: 0, bvi: 1, uuFwd: 2 } as const;

export const messageTableEntryType = struct({ index: u16, name: fixedString(64) });
