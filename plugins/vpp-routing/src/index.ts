import { definePlugin } from '@yangcomb/core';
import { ProtocolType, RibProvider } from '@yangcomb/routing';
import { Advertisers } from './advertisements/advertisers.ts';
import { PrefixReader, PrefixWriter } from './advertisements/prefixes.ts';
import { AdvertisementsInitializer, AdvertisementsReader } from './advertisements/readers.ts';
import { AdvertisementsWriter } from './advertisements/writer.ts';
import { Fib } from './fib.ts';
import { ietfIpv4UnicastRoutingModule, ietfIpv6UnicastRoutingModule, vppRoutingModule } from './generated/model.ts';
import { VppRibs } from './ribs.ts';
import { AttributesReader, AttributesWriter, StaticInstances } from './static/instances.ts';
import { InterfaceIndexes } from './static/interface-indexes.ts';
import { routeReader } from './static/route-reader.ts';
import { routeWriter } from './static/route-writer.ts';

const families = ['ipv4', 'ipv6'] as const;
const readers = [AttributesReader, ...families.map(routeReader), PrefixReader];

export const vppRouting = definePlugin({
  name: 'vpp-routing',
  yang: [ietfIpv4UnicastRoutingModule, ietfIpv6UnicastRoutingModule, vppRoutingModule],
  services: [Fib, VppRibs, StaticInstances, InterfaceIndexes, Advertisers],
  writers: [AttributesWriter, ...families.map(routeWriter), AdvertisementsWriter, PrefixWriter],
  readers: [...readers, AdvertisementsReader],
  initializers: [...readers, AdvertisementsInitializer],
  bindings(bind) {
    bind(ProtocolType).toService(StaticInstances);
    bind(RibProvider).toService(VppRibs);
  },
});
