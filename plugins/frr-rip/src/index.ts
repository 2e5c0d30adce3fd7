import { definePlugin } from '@yangcomb/core';
import { ProtocolType, RibProvider } from '@yangcomb/routing';
import * as model from './generated/model.ts';
import { ClearRoutesHandler } from './rip/clear.ts';
import { Ripd, RipDaemons, Ripngd, type RipDaemon } from './rip/daemons.ts';
import { RipInstance } from './rip/instance.ts';
import { RipInterfaceInitializer, RipInterfaceReader, RipInterfaces, RipInterfaceWriter } from './rip/interfaces.ts';
import { NeighborReader, NeighborWriter } from './rip/neighbors.ts';
import { RouterInitializer, RouterReader, RouterWriter } from './rip/router.ts';
import { Ipv4Reader, Ipv6Reader, RouteCountReader } from './rip/state.ts';
import { frrSettings } from './settings.ts';
import {
  HostInterfaceInitializer,
  HostInterfaceReader,
  HostInterfaceStateReader,
  HostInterfaceWriter,
} from './zebra/interfaces.ts';
import { ZebraRibs } from './zebra/ribs.ts';
import { Zebra } from './zebra/zebra.ts';

export const frrRip = definePlugin({
  name: 'frr-rip',
  yang: [
    { ...model.ietfInterfacesModule, features: ['if-mib', 'pre-provisioning'] },
    model.ianaIfTypeModule,
    { ...model.ietfIpModule, features: [] },
    model.ietfIpv4UnicastRoutingModule,
    model.ietfIpv6UnicastRoutingModule,
    { ...model.ietfKeyChainModule, features: ['cleartext'] },
    { ...model.ietfRipModule, features: ['explicit-neighbors'] },
    model.frrInterfaceDeviationsModule,
    model.frrRipDeviationsModule,
    model.frrRouteSourcesModule,
  ],
  settings: frrSettings,
  flags: [{ usage: '--frr <dir>', description: "the folder of FRR's vty sockets", setting: 'socketDir' }],
  connections: [Zebra, Ripd, Ripngd],
  services: [RipDaemons, RipInterfaces, ZebraRibs],
  writers: [HostInterfaceWriter, RouterWriter, RipInterfaceWriter, NeighborWriter],
  readers: [
    HostInterfaceReader,
    HostInterfaceStateReader,
    RouterReader,
    RipInterfaceReader,
    NeighborReader,
    RouteCountReader,
    Ipv4Reader,
    Ipv6Reader,
  ],
  initializers: [HostInterfaceInitializer, RouterInitializer, RipInterfaceInitializer, NeighborReader],
  operations: [ClearRoutesHandler],
  bindings(bind) {
    bind(RibProvider).toService(ZebraRibs);
    for (const daemon of [Ripd, Ripngd])
      bind(ProtocolType).toResolvedValue((each: RipDaemon) => new RipInstance(each), [daemon]);
  },
});
