import { RpcError } from '@yangcomb/core';
import type { ListReaderCustomizer, OperationHandler, ReadContext, ReaderCustomizer, State } from '@yangcomb/core';
import { inject, injectable, multiInject, optional, type Newable } from 'inversify';
import { RibProvider, type Rib } from './contributions.ts';
import { ietfIpv4UnicastRoutingIdentities, ietfIpv6UnicastRoutingIdentities } from './generated/model.ts';
import type * as model from './generated/model.ts';
import { routeState } from './rib-route.ts';

const addressFamilies = {
  ipv4: ietfIpv4UnicastRoutingIdentities.ipv4Unicast,
  ipv6: ietfIpv6UnicastRoutingIdentities.ipv6Unicast,
};

@injectable()
export class Ribs {
  constructor(@multiInject(RibProvider) @optional() private readonly providers: readonly RibProvider[] = []) {}

  all(context: ReadContext): Promise<ReadonlyMap<string, Rib>> {
    return context.cached(this, async () => {
      const ribs = new Map<string, Rib>();
      for (const rib of await this.gather((provider) => provider.ribs(context))) {
        if (ribs.has(rib.name)) throw new Error(`two plugins have a RIB named ${JSON.stringify(rib.name)}`);
        ribs.set(rib.name, rib);
      }
      return ribs;
    });
  }

  async require(name: string, context: ReadContext): Promise<Rib> {
    const rib = (await this.all(context)).get(name);
    if (!rib) throw new RpcError('data-missing', `there is no RIB named ${JSON.stringify(name)}`);
    return rib;
  }

  async interfaces(context: ReadContext): Promise<string[]> {
    return [...new Set(await this.gather((provider) => provider.interfaces(context)))];
  }

  private async gather<T>(ask: (provider: RibProvider) => readonly T[] | Promise<readonly T[]>): Promise<T[]> {
    return (await Promise.all(this.providers.map(async (provider) => ask(provider)))).flat();
  }
}

/** Without a route there is none. */
type Output = model.ActiveRouteOutput | undefined;

interface RibCustomizers {
  readonly readers: Newable<ListReaderCustomizer<unknown> | ReaderCustomizer<unknown>>[];
  readonly action: Newable<OperationHandler<model.ActiveRouteInput, Output>>;
}

/** `routing` and `routing-state` show the same. */
export function ribCustomizers(
  top: typeof model.routing | typeof model.routingState,
  operation: typeof model.activeRoute,
): RibCustomizers {
  const ribList = top.ribs.rib;

  @injectable()
  class InterfacesReader implements ReaderCustomizer<model.RoutingInterfaces> {
    readonly path = top.interfaces;

    constructor(@inject(Ribs) private readonly ribs: Ribs) {}

    async read(context: ReadContext): Promise<model.RoutingInterfaces> {
      return { interface: await this.ribs.interfaces(context) };
    }
  }

  @injectable()
  class RibReader implements ListReaderCustomizer<model.Rib> {
    readonly path = ribList;

    constructor(@inject(Ribs) private readonly ribs: Ribs) {}

    async list(context: ReadContext): Promise<model.Rib[]> {
      return [...(await this.ribs.all(context)).values()].map(({ name, family, isDefault }) => ({
        name,
        addressFamily: addressFamilies[family],
        defaultRib: isDefault,
      }));
    }
  }

  @injectable()
  class RoutesReader implements ReaderCustomizer<model.Routes> {
    readonly path = ribList.routes;

    constructor(@inject(Ribs) private readonly ribs: Ribs) {}

    async read(context: ReadContext): Promise<State<model.Routes>> {
      const rib = await this.ribs.require(context.key(ribList).name, context);
      return context.cached(rib, async () => ({ route: (await rib.routes()).map((route) => routeState(rib, route)) }));
    }
  }

  @injectable()
  class ActiveRouteHandler implements OperationHandler<model.ActiveRouteInput, Output> {
    readonly operation = operation;

    constructor(@inject(Ribs) private readonly ribs: Ribs) {}

    async invoke(input: model.ActiveRouteInput, context: ReadContext): Promise<State<Output>> {
      const address = input.destinationAddress ?? input.v6urDestinationAddress;
      if (address === undefined) throw new RpcError('missing-element', 'it needs a destination-address');
      const rib = await this.ribs.require(context.key(ribList).name, context);
      const route = await rib.activeRoute(address);
      return route && { route: routeState(rib, route) };
    }
  }

  return { readers: [InterfacesReader, RibReader, RoutesReader], action: ActiveRouteHandler };
}
