import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { unspecified } from '../../state/interfaces.ts';
import { isIp6 } from '../../state/ip-address.ts';
import { familyOf, type Table } from '../../state/tables.ts';
import { Fib } from './fib.ts';
import type { Route } from './own-routes.ts';
import { comparePaths, encoded, networkOf, stored, type GivenPath, type Path } from './paths.ts';
import { sourceId, sources } from './sources.ts';

interface Change {
  readonly isAdd: boolean;
  readonly isMultipath: boolean;
  readonly route: { tableId: number; prefix: string; paths: readonly GivenPath[]; src?: number };
}

interface LookUp {
  readonly tableId: number;
  readonly prefix: string;
  readonly exact: number;
}

interface Details {
  readonly route: Omit<Route, 'paths'> & { tableId: number; paths: ReturnType<typeof encoded>[] };
}

const detailsOf = (tableId: number, route: Route): Details => ({
  route: { ...route, tableId, paths: route.paths.map(encoded) },
});

const without = (paths: readonly Path[], others: readonly Path[]): Path[] =>
  paths.filter((path) => !others.some((other) => comparePaths(path, other) === 0 && path.weight === other.weight));

export const routes: Feature = (handle, { interfaces, tables, links }) => {
  const fibs = new WeakMap<Table, Fib>();

  function fibOf(table: Table): Fib {
    const fib = fibs.get(table) ?? new Fib(table, tables, links, fibOf);
    fibs.set(table, fib);
    return fib;
  }

  function find(tableId: number, isIpv6: boolean): Fib | undefined {
    const table = tables.get(familyOf(isIpv6), tableId);
    return table && fibOf(table);
  }

  function faultOf({ type, proto, swIfIndex, tableId }: GivenPath): number {
    if (type !== api.FibPathType.normal) return 0;
    if (swIfIndex !== unspecified) return interfaces.get(swIfIndex) ? 0 : Retval.NO_MATCHING_INTERFACE;
    return find(tableId, proto === api.FibPathNhProto.ip6) ? 0 : Retval.NO_SUCH_FIB;
  }

  function change({ isAdd, isMultipath, route }: Change): { retval?: number } {
    const fib = find(route.tableId, isIp6(route.prefix));
    if (!fib) return { retval: Retval.NO_SUCH_FIB };
    const retval = route.paths.map(faultOf).find((fault) => fault !== 0);
    if (retval) return { retval };
    if ((isAdd || isMultipath) && route.paths.length === 0) return { retval: Retval.NO_PATHS_IN_ROUTE };

    const [prefix, src] = [networkOf(route.prefix), route.src === 0 ? sourceId('API') : (route.src ?? sourceId('API'))];
    const given = route.paths.map((path) => stored(path, route.prefix));
    const old = isMultipath ? fib.pathsOf(prefix, src) : [];
    fib.set({ prefix, src, paths: isAdd ? [...old, ...without(given, old)].sort(comparePaths) : without(old, given) });
    return {};
  }

  function dump({ table, src }: { table: { tableId: number; isIp6: boolean }; src?: number }): Details[] {
    const all = find(table.tableId, table.isIp6)?.all() ?? [];
    return all.filter((route) => !src || route.src === src).map((route) => detailsOf(table.tableId, route));
  }

  function lookUp({ tableId, prefix, exact }: LookUp): Details | { retval: number } {
    const fib = find(tableId, isIp6(prefix));
    const route = fib?.lookUp(networkOf(prefix), exact !== 0);
    return route ? detailsOf(tableId, route) : { retval: fib ? Retval.NO_SUCH_ENTRY : Retval.NO_SUCH_FIB };
  }

  handle.call(api.ipRouteAddDel, change);
  handle.call(api.ipRouteAddDelV2, change);
  handle.dump(api.ipRouteDump, dump);
  handle.dump(api.ipRouteV2Dump, dump);
  handle.call(api.ipRouteLookup, lookUp);
  handle.call(api.ipRouteLookupV2, lookUp);
  handle.dump(api.fibSourceDump, () => sources.map((src) => ({ src })));
};
