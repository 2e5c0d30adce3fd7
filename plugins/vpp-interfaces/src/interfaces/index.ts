import { ianaIfTypeModule, ietfInterfacesModule, v3poModule } from '../generated/model.ts';
import { GreWriter } from '../kinds/gre.ts';
import { EthernetWriter } from '../kinds/physical.ts';
import { VxlanGpeWriter } from '../kinds/vxlan-gpe.ts';
import { VxlanWriter } from '../kinds/vxlan.ts';
import type { Part } from '../part.ts';
import { InterfaceEvents } from './events.ts';
import { NameClashHook } from './namesakes.ts';
import { InterfaceInitializer, InterfaceReader, InterfaceStateReader } from './readers.ts';
import { InterfaceWriter } from './writer.ts';

export const interfacesPart: Part = {
  yang: [{ ...ietfInterfacesModule, features: ['arbitrary-names', 'if-mib'] }, ianaIfTypeModule, v3poModule],
  writers: [InterfaceWriter, EthernetWriter, VxlanWriter, VxlanGpeWriter, GreWriter],
  readers: [InterfaceReader, InterfaceStateReader],
  initializers: [InterfaceInitializer],
  producers: [InterfaceEvents],
  transactionHooks: [NameClashHook],
};
