// Generated from the definitions of the VPP API. Do not edit.

export * from './ip.ts';
