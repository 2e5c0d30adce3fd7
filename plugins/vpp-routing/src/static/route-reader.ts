import { at, type ListReaderCustomizer, type ReadContext } from '@yangcomb/core';
import { InterfaceNames } from '@yangcomb/vpp';
import type { AddressFamily } from '@yangcomb/vpp-interfaces';
import { inject, injectable, type Newable } from 'inversify';
import { apiSource, Fib } from '../fib.ts';
import type { Route } from '../generated/model.ts';
import { namesByIndex, namesOn, type NamesByIndex, type VppRoute } from '../paths.ts';
import { protocols, StaticInstances } from './instances.ts';
import { nextHopOf, signatureOf } from './next-hops.ts';

type Key = Pick<Route, 'destinationPrefix'>;

/** Also the initializer. */
export function routeReader(family: AddressFamily): Newable<ListReaderCustomizer<Route, Key>> {
  const container = protocols.staticRoutes[family];

  /** In the words of the configuration where those mean the same, since VPP keeps no index and no order of next hops. */
  function describe(found: VppRoute, names: NamesByIndex, configured: Route | undefined): Route | undefined {
    const nextHop = nextHopOf(found, { family, tableId: found.tableId }, names);
    if (!nextHop && !configured) return undefined;
    const route = { destinationPrefix: found.prefix, nextHop: nextHop ?? {} };
    const isSame = configured && signatureOf(configured, family) === signatureOf(route, family);
    return isSame ? { ...route, nextHop: configured.nextHop } : route;
  }

  @injectable()
  class RouteReader implements ListReaderCustomizer<Route, Key> {
    readonly path = container.route;

    constructor(
      @inject(Fib) private readonly fib: Fib,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
      @inject(StaticInstances) private readonly instances: StaticInstances,
    ) {}

    async list(context: ReadContext): Promise<Route[]> {
      const instance = await this.instances.current(context);
      if (!instance) return [];
      const byInstance = await context.cached(`static ${family} routes in table ${instance.tableId}`, async () => {
        const found = await this.fib.routes({ family, tableId: instance.tableId }, context, apiSource);
        const routes = new Map(instance.sharers.map(({ name }) => [name, [] as Route[]]));
        if (found.length === 0) return routes;

        const names = await namesByIndex(this.names, context);
        const owners = new Map<string, readonly [string, Route]>();
        for (const key of instance.sharers) {
          for (const route of context.config(at(container, key))?.route ?? []) {
            owners.set(route.destinationPrefix, [key.name, route]);
          }
        }
        for (const each of found) {
          const [owner = instance.sharers[0]?.name ?? '', configured] = owners.get(each.prefix) ?? [];
          const route = describe(each, names, configured);
          if (route) routes.get(owner)?.push(route);
        }
        return routes;
      });
      return byInstance.get(context.key(protocols).name) ?? [];
    }

    async get(key: Key, context: ReadContext): Promise<Route | undefined> {
      const instance = await this.instances.current(context);
      if (!instance) return undefined;
      const owner = instance.sharers.find((each) => context.config(at(this.path, each, key))) ?? instance.sharers[0];
      if (owner?.name !== context.key(protocols).name) return undefined;
      const found = await this.fib.lookUp(instance.tableId, key.destinationPrefix, 'exact');
      if (found?.src !== apiSource) return undefined;
      return describe(found, await namesOn(found, this.names, context), context.config(at(this.path, owner, key)));
    }
  }
  return RouteReader;
}
