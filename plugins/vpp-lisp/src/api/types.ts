// Generated from the definitions of the VPP API. Do not edit.
import { bytes, macAddress, prefix, struct, u32, u8, union } from '@yangcomb/vpp/wire';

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

export const OneFilter = { all: 0, local: 1, remote: 2 } as const;
