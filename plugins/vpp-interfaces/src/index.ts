import { definePlugin } from '@yangcomb/core';
import { ConfiguredInterfaces } from '@yangcomb/vpp';
import { interfacesPart } from './interfaces/index.ts';
import { InterfaceIdentities } from './interfaces/namesakes.ts';
import { ipPart } from './ip/index.ts';
import { l2Part } from './l2/index.ts';
import { joined } from './part.ts';
import { vlanPart } from './vlan/index.ts';

export { bindingDependency, requireTable, tableDependency, type AddressFamily } from './ip/table-references.ts';
export { BridgeDomainNames } from './l2/bridge-domain-names.ts';

export const vppInterfaces = definePlugin({
  name: 'vpp-interfaces',
  ...joined([interfacesPart, ipPart, l2Part, vlanPart]),
  bindings: (bind) => bind(ConfiguredInterfaces).to(InterfaceIdentities).inSingletonScope(),
});
