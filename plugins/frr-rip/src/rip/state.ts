import type { ReadContext, ReaderCustomizer, State } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import type { RipIpv4, RipIpv6 } from '../generated/model.ts';
import { Zebra } from '../zebra/zebra.ts';
import { protocols, Ripd, RipDaemons, Ripngd } from './daemons.ts';
import { routesOf } from './routes.ts';
import { statusOf } from './status.ts';

@injectable()
export class RouteCountReader implements ReaderCustomizer<number> {
  readonly path = protocols.rip.numOfRoutes;

  constructor(@inject(RipDaemons) private readonly daemons: RipDaemons) {}

  async read(context: ReadContext): Promise<number | undefined> {
    const daemon = this.daemons.find(context);
    return daemon && (await routesOf(daemon, context)).length;
  }
}

@injectable()
export class Ipv4Reader implements ReaderCustomizer<RipIpv4> {
  readonly path = protocols.rip.ipv4;

  constructor(
    @inject(Ripd) private readonly ripd: Ripd,
    @inject(Zebra) private readonly zebra: Zebra,
  ) {}

  async read(context: ReadContext): Promise<State<RipIpv4> | undefined> {
    if (context.key(protocols).type !== this.ripd.identity) return undefined;
    const [{ peers }, routes, host] = await Promise.all([
      statusOf(this.ripd, context),
      routesOf(this.ripd, context),
      this.zebra.host(context),
    ]);
    // ripd does not print a route's interface, but a next hop is always in a subnet of it.
    const interfaces = new Map(
      [...new Set(routes.map(({ nextHop }) => nextHop))].map((hop) => [hop, hop && host.interfaceTo(hop)]),
    );
    const route = routes.map((each) => ({ ...each, ipv4Prefix: each.prefix, interface: interfaces.get(each.nextHop) }));
    return {
      neighbors: { neighbor: peers.map((peer) => ({ ...peer, ipv4Address: peer.address })) },
      routes: { route },
    };
  }
}

@injectable()
export class Ipv6Reader implements ReaderCustomizer<RipIpv6> {
  readonly path = protocols.rip.ipv6;

  constructor(@inject(Ripngd) private readonly ripngd: Ripngd) {}

  async read(context: ReadContext): Promise<State<RipIpv6> | undefined> {
    if (context.key(protocols).type !== this.ripngd.identity) return undefined;
    const [{ peers }, routes] = await Promise.all([statusOf(this.ripngd, context), routesOf(this.ripngd, context)]);
    return {
      neighbors: { neighbor: peers.map((peer) => ({ ...peer, ipv6Address: peer.address })) },
      routes: { route: routes.map((route) => ({ ...route, ipv6Prefix: route.prefix })) },
    };
  }
}
