// What generated bindings are made of, and what a server needs to speak the same bytes.
export { address, ip4Address, ip4Prefix, ip6Address, ip6Prefix, macAddress, prefix } from './addresses.ts';
export { array, bytes, countOf } from './arrays.ts';
export { type Codec, type Inputs, type Outputs, withDefault } from './codec.ts';
export { FrameReader, FrameWriter } from './frames.ts';
export { call, contextOf, decode, dump, idOf, message } from './message.ts';
export type { Call, Decoded, Dump, Encodable, Message } from './message.ts';
export { bool, f64, i16, i32, i64, i8, u16, u32, u64, u8 } from './scalars.ts';
export { fixedString, string } from './strings.ts';
export { struct } from './struct.ts';
export { union } from './union.ts';
