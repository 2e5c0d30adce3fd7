import type { State } from '@yangcomb/core';
import type { Rib, RibHop, RibRoute } from './contributions.ts';
import type { ActiveRouteOutputRoute, RoutesRoute } from './generated/model.ts';

/** Each family's module has its own leaves, and the address in a list of next hops has two names. */
const leaves = {
  ipv4: { prefix: 'destinationPrefix', address: 'nextHopAddress', listedAddress: 'address' },
  ipv6: { prefix: 'v6urDestinationPrefix', address: 'v6urNextHopAddress', listedAddress: 'v6urAddress' },
} as const;

/** A route as a RIB's list and the output of `active-route` have it. Each takes the leaves that it knows. */
export function routeState({ family }: Rib, route: RibRoute): State<RoutesRoute & ActiveRouteOutputRoute> {
  const { prefix, address, listedAddress } = leaves[family];
  const simple = (hop: RibHop): object => ({ outgoingInterface: hop.interface, [address]: hop.address });
  const listed = (hop: RibHop): object => ({ ...simple(hop), [listedAddress]: hop.address, weight: hop.weight });

  function nextHopState(nextHop: RibRoute['nextHop']): object {
    if ('special' in nextHop) return { specialNextHop: nextHop.special };
    if ('lookupRib' in nextHop) return nextHop;
    const [first, second] = nextHop.hops;
    return first && !second ? simple(first) : { nextHopList: { nextHop: nextHop.hops.map(listed) } };
  }

  return {
    [prefix]: route.prefix,
    sourceProtocol: route.sourceProtocol,
    routePreference: route.preference,
    active: route.isActive || undefined,
    nextHop: nextHopState(route.nextHop),
  };
}
