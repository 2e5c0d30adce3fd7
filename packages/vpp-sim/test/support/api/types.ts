// Generated from the definitions of the VPP API. Do not edit.
import { address, struct, u16, u32 } from '@yangcomb/vpp/wire';

export const ipPathMtuType = struct({ clientIndex: u32, context: u32, tableId: u32, nh: address, pathMtu: u16 });
