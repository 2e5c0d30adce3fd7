import { RpcError, type ReadContext } from '@yangcomb/core';
import type { Rib, RibProvider, RibRoute } from '@yangcomb/routing';
import { InterfaceNames, Retval, tolerating, Vpp } from '@yangcomb/vpp';
import type { AddressFamily } from '@yangcomb/vpp-interfaces';
import { fibSourceDump, ipAddressDump, swInterfaceIp6GetLinkLocalAddress } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { Fib, type Table } from './fib.ts';
import { ietfRoutingIdentities as standard, vppRoutingIdentities as own } from './generated/model.ts';
import { addressOf, hostLength, isLookup, namesByIndex, namesOn, specialOf } from './paths.ts';
import type { NamesByIndex, VppRoute } from './paths.ts';

/** By VPP's name for the source. */
const protocols = new Map<string | undefined, string>([
  ['API', standard.static],
  ['interface', standard.direct],
  ['special', own.builtIn],
  ['default-route', own.builtIn],
  ['adjacency', own.adjacency],
  ['recursive-resolution', own.recursiveResolution],
  ['CLI', own.cli],
]);

/** The others hand packets to a part of VPP, such as that for link-local addresses, and a dump shows that as a look-up. */
const mayLookUp = new Set<string>([standard.static, own.cli, own.recursiveResolution]);

const nameOf = ({ family, tableId }: Table): string => `${family}-${tableId}`;

function nextHopOf(
  { paths }: VppRoute,
  family: AddressFamily,
  protocol: string,
  names: NamesByIndex,
): RibRoute['nextHop'] {
  const [first] = paths;
  const forwarding = paths.filter((path) => !specialOf(path) && !isLookup(path));
  if (forwarding.length > 0) {
    const hops = forwarding.map((path) => ({
      // A path outlives its interface.
      interface: names.get(path.swIfIndex),
      address: addressOf(path, family),
      weight: path.weight,
    }));
    const known = hops.filter((hop) => hop.interface ?? hop.address);
    return known.length > 0 ? { hops: known } : { special: 'blackhole' };
  }
  if (!first || !isLookup(first)) return { special: (first && specialOf(first)) ?? 'blackhole' };
  return mayLookUp.has(protocol) ? { lookupRib: nameOf({ family, tableId: first.tableId }) } : { special: 'receive' };
}

/** One RIB for each of VPP's tables. */
@injectable()
export class VppRibs implements RibProvider {
  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(Fib) private readonly fib: Fib,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async ribs(context: ReadContext): Promise<Rib[]> {
    return (await this.fib.tables(context)).map((table) => ({
      name: nameOf(table),
      family: table.family,
      isDefault: table.tableId === 0,
      routes: async () => {
        const [routes, names] = await Promise.all([this.fib.routes(table, context), namesByIndex(this.names, context)]);
        return this.describe(routes, table, names, context);
      },
      activeRoute: async (address) => {
        if (address.includes('%')) throw new RpcError('invalid-value', 'the address cannot have a zone');
        const route = await this.fib.lookUp(table.tableId, `${address}/${hostLength[table.family]}`, 'longest');
        return route && (await this.describe([route], table, await namesOn(route, this.names, context), context))[0];
      },
    }));
  }

  interfaces(context: ReadContext): Promise<string[]> {
    return context.cached(this, async () => {
      const all = [...(await this.names.list(context))];
      const hasAddress = await Promise.all(all.map(([, { swIfIndex }]) => this.hasAddress(swIfIndex)));
      return all.flatMap(([name], position) => (hasAddress[position] ? name : []));
    });
  }

  private async hasAddress(swIfIndex: number): Promise<boolean> {
    const [ipv4, linkLocal] = await Promise.all([
      this.vpp.dump(ipAddressDump, { swIfIndex }),
      this.vpp
        .call(swInterfaceIp6GetLinkLocalAddress, { swIfIndex })
        .catch(tolerating(Retval.IP6_NOT_ENABLED, Retval.INVALID_SW_IF_INDEX)),
    ]);
    return ipv4.length > 0 || linkLocal !== undefined;
  }

  private async describe(
    routes: readonly VppRoute[],
    { family }: Table,
    names: NamesByIndex,
    context: ReadContext,
  ): Promise<RibRoute[]> {
    const details = await context.cached(fibSourceDump, () => this.vpp.dump(fibSourceDump));
    const sources = new Map(details.map(({ src }) => [src.id, src]));
    return routes.map((route) => {
      const source = sources.get(route.src);
      const sourceProtocol = protocols.get(source?.name) ?? own.other;
      const nextHop = nextHopOf(route, family, sourceProtocol, names);
      return { prefix: route.prefix, sourceProtocol, preference: source?.priority, isActive: true, nextHop };
    });
  }
}
