import { definePlugin } from '@yangcomb/core';
import { ConfiguredInterfaces } from '@yangcomb/vpp';
import { ianaIfTypeModule, ietfInterfacesModule, v3poModule } from './generated/model.ts';
import { InterfaceEvents } from './interfaces/events.ts';
import { InterfaceIdentities, NameClashHook } from './interfaces/namesakes.ts';
import { InterfaceInitializer, InterfaceReader, InterfaceStateReader } from './interfaces/readers.ts';
import { InterfaceWriter } from './interfaces/writer.ts';
import { EthernetWriter } from './kinds/physical.ts';
import { VxlanWriter } from './kinds/vxlan.ts';
import { BridgeDomainNames } from './l2/bridge-domain-names.ts';
import { BridgeDomainReader, BridgeDomainStateReader } from './l2/bridge-domain-readers.ts';
import { BridgeDomainWriter } from './l2/bridge-domain-writer.ts';
import { MembershipReader, MembershipWriter } from './l2/membership.ts';

export const vppInterfaces = definePlugin({
  name: 'vpp-interfaces',
  yang: [{ ...ietfInterfacesModule, features: ['arbitrary-names', 'if-mib'] }, ianaIfTypeModule, v3poModule],
  writers: [InterfaceWriter, EthernetWriter, VxlanWriter, BridgeDomainWriter, MembershipWriter],
  readers: [InterfaceReader, InterfaceStateReader, BridgeDomainReader, BridgeDomainStateReader, MembershipReader],
  initializers: [InterfaceInitializer, BridgeDomainReader, MembershipReader],
  producers: [InterfaceEvents],
  transactionHooks: [NameClashHook],
  services: [BridgeDomainNames],
  bindings: (bind) => bind(ConfiguredInterfaces).to(InterfaceIdentities).inSingletonScope(),
});
