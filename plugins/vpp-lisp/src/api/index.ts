// Generated from the definitions of the VPP API. Do not edit.

export * from './one.ts';

export { EidType, HmacKeyId, OneFilter } from './types.ts';
