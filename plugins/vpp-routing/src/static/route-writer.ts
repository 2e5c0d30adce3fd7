import { at, type Instance, type ValueContext, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { Retval, tolerating, Vpp, type RequestOf } from '@yangcomb/vpp';
import { tableDependency, type AddressFamily } from '@yangcomb/vpp-interfaces';
import { ipRouteAddDel } from '@yangcomb/vpp/api';
import { inject, injectable, type Newable } from 'inversify';
import { interfaces, type Route } from '../generated/model.ts';
import { noInterface, protos, specialTypes } from '../paths.ts';
import { protocols, StaticInstances, tableIdIn } from './instances.ts';
import { InterfaceIndexes } from './interface-indexes.ts';
import { hopsOf, signatureOf } from './next-hops.ts';
import { validateRoute } from './validation.ts';

type Paths = NonNullable<NonNullable<RequestOf<typeof ipRouteAddDel>['route']>['paths']>;

export function routeWriter(family: AddressFamily): Newable<WriterCustomizer<Route>> {
  const path = protocols.staticRoutes[family].route;
  const proto = protos[family];

  @injectable()
  class RouteWriter implements WriterCustomizer<Route> {
    readonly path = path;
    readonly storedOnly = [path.description];
    /** An interface has its ACLs before its addresses, so no route sends traffic out of it unfiltered. */
    readonly after = [interfaces.interface.ipv4.address, interfaces.interface.ipv6.address];

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceIndexes) private readonly indexes: InterfaceIndexes,
      @inject(StaticInstances) private readonly instances: StaticInstances,
    ) {}

    validate(route: Route, context: ValueContext): void {
      validateRoute(route, { family, tableId: tableIdIn(context) }, context);
    }

    occupies({ destinationPrefix }: Route, context: ValueContext): string {
      return `the prefix ${destinationPrefix} in table ${tableIdIn(context)}`;
    }

    dependsOn({ nextHop }: Route, context: ValueContext): Instance[] {
      return [
        at(protocols.vppProtocolAttributes, context.key(protocols)),
        ...tableDependency(family, tableIdIn(context)),
        ...tableDependency(family, nextHop.secondaryVrf),
      ];
    }

    /** The journal has an instance's table only if the same commit has set it. Otherwise it is the configured one. */
    fingerprint(route: Route, context: ValueContext): string[] {
      const attributes = context.config(at(protocols.vppProtocolAttributes, context.key(protocols)));
      const configured = this.instances.lastConfigured.get(context.key(protocols).name) ?? 0;
      const tableIds = attributes ? [attributes.primaryVrf] : [0, configured];
      return tableIds.map((tableId) => `${tableId} ${route.destinationPrefix} ${signatureOf(route, family)}`);
    }

    /** A path over a deleted interface stays dead while any route has it, also when the index is in use again. */
    canUpdate(before: Route): boolean {
      return signatureOf(before, family) !== '';
    }

    async create(route: Route, context: WriteContext): Promise<void> {
      const tableId = tableIdIn(context);
      const paths = await this.pathsOf(route, tableId, context);
      await this.vpp.call(ipRouteAddDel, { route: { tableId, prefix: route.destinationPrefix, paths } });
    }

    /** VPP replaces the paths of a route that it has. */
    update(_before: Route, after: Route, context: WriteContext): Promise<void> {
      return this.create(after, context);
    }

    async delete({ destinationPrefix: prefix }: Route, context: WriteContext): Promise<void> {
      await this.vpp
        .call(ipRouteAddDel, { isAdd: false, route: { tableId: tableIdIn(context), prefix } })
        .catch(tolerating(Retval.NO_SUCH_FIB));
    }

    private async pathsOf({ nextHop }: Route, tableId: number, context: WriteContext): Promise<Paths> {
      const { specialNextHop, secondaryVrf } = nextHop;
      if (specialNextHop) return [{ proto, swIfIndex: noInterface, type: specialTypes[specialNextHop] }];
      if (secondaryVrf !== undefined) return [{ proto, swIfIndex: noInterface, tableId: secondaryVrf }];
      return Promise.all(
        hopsOf(nextHop).map(async ({ outgoingInterface: name, nextHopAddress: address, weight }) => ({
          proto,
          weight,
          tableId,
          swIfIndex: name === undefined ? noInterface : await this.indexes.of(name, context),
          nh: { address: family === 'ipv4' ? { ip4: address } : { ip6: address } },
        })),
      );
    }
  }
  return RouteWriter;
}
