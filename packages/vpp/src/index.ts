export { Retval } from './retval.ts';
export { VppError } from './vpp-error.ts';
export { type ReplyOf, type RequestOf, Vpp, type VppOptions } from './vpp.ts';
export { EmbeddedSimulator, vppModule } from './module.ts';
