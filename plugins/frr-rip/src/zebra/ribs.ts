import type { ReadContext } from '@yangcomb/core';
import type { Rib, RibProvider, RibRoute } from '@yangcomb/routing';
import { inject, injectable } from 'inversify';
import { frrRouteSourcesIdentities as own, ietfRipIdentities, ietfRoutingIdentities } from '../generated/model.ts';
import { cli, word, type Command } from '../vty/command.ts';
import type { Family } from './host.ts';
import { Zebra } from './zebra.ts';

/** An entry of `show ip route json`. */
interface ZebraRoute {
  readonly prefix: string;
  readonly protocol: string;
  readonly distance?: number;
  readonly selected?: boolean;
  readonly nexthops: readonly {
    readonly ip?: string;
    readonly interfaceName?: string;
    readonly weight?: number;
    /** Such a hop is followed by those that it resolves to. */
    readonly recursive?: boolean;
    readonly unreachable?: boolean;
    readonly reject?: boolean;
    readonly 'admin-prohibited'?: boolean;
  }[];
}

const sources = new Map<string, string>([
  ['connected', ietfRoutingIdentities.direct],
  ['static', ietfRoutingIdentities.static],
  ['rip', ietfRipIdentities.ripv2],
  ['ripng', ietfRipIdentities.ripng],
  ['kernel', own.kernel],
]);

const families = {
  ipv4: { show: cli`show ip route`, hostLength: 32 },
  ipv6: { show: cli`show ipv6 route`, hostLength: 128 },
};

function nextHopOf({ nexthops }: ZebraRoute): RibRoute['nextHop'] {
  const special = nexthops.find(({ unreachable }) => unreachable);
  if (special)
    return { special: special['admin-prohibited'] ? 'prohibit' : special.reject ? 'unreachable' : 'blackhole' };
  const resolved = nexthops.filter(({ recursive }) => !recursive);
  return { hops: resolved.map(({ ip, interfaceName, weight }) => ({ address: ip, interface: interfaceName, weight })) };
}

/** zebra's two tables of the default VRF. */
@injectable()
export class ZebraRibs implements RibProvider {
  constructor(@inject(Zebra) private readonly zebra: Zebra) {}

  ribs(): Rib[] {
    return (['ipv4', 'ipv6'] as const).map((family) => ({
      name: `${family}-default`,
      family,
      isDefault: true,
      routes: () => this.routes(families[family].show),
      activeRoute: (address) => this.activeRoute(family, word('address', address)),
    }));
  }

  async interfaces(context: ReadContext): Promise<string[]> {
    const { links } = await this.zebra.host(context);
    return [...links].flatMap(([name, { ipAddresses }]) => (ipAddresses.length > 0 ? name : []));
  }

  /** zebra's own look-up stops at the longest prefix, even if no route to that is in use. */
  private async activeRoute(family: Family, address: Command): Promise<RibRoute | undefined> {
    const { show, hostLength } = families[family];
    for (let length = hostLength; length >= 0; length--) {
      const route = (await this.routes(cli`${show} ${address}/${length}`)).find(({ isActive }) => isActive);
      if (route) return route;
    }
    return undefined;
  }

  private async routes(command: Command): Promise<RibRoute[]> {
    const byPrefix = await this.zebra.json<Record<string, ZebraRoute[]>>(command);
    return Object.values(byPrefix)
      .flat()
      .map((route) => ({
        prefix: route.prefix,
        sourceProtocol: sources.get(route.protocol) ?? own.other,
        preference: route.distance,
        isActive: route.selected === true,
        nextHop: nextHopOf(route),
      }));
  }
}
