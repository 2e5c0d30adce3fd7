export { Retval } from './retval.ts';
export { tolerating, VppError } from './vpp-error.ts';
export { type ReplyOf, type RequestOf, Vpp, type VppOptions } from './vpp.ts';
export { EmbeddedSimulator, vppModule } from './module.ts';
export { entryOf, type InterfaceDetails } from './names/interface-dumps.ts';
export { ConfiguredInterfaces, InterfaceNames, nameInUse } from './names/interface-names.ts';
export { answersTo, configuredOrInDoubt, nameAll, type Label, type NamingHints } from './names/name-all.ts';
export { digestOf, nameIn, tagOf } from './names/tags.ts';
