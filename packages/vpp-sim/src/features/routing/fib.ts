import { FibPathType } from '@yangcomb/vpp/api';
import { unspecified } from '../../state/interfaces.ts';
import type { Links } from '../../state/links.ts';
import type { Table, Tables } from '../../state/tables.ts';
import { ownRoutes, type Route } from './own-routes.ts';
import { hostOf, hostPrefix, needsTable, networkOf, type Path } from './paths.ts';
import { priorityOf, sourceId } from './sources.ts';

const best = (routes: readonly Route[]): Route | undefined =>
  routes.toSorted((a, b) => priorityOf(a.src) - priorityOf(b.src))[0];

/** The routes of one table. A prefix can have one from each source, and only the best shows. */
export class Fib {
  /** By prefix. */
  readonly #added = new Map<string, readonly Route[]>();
  /** By host prefix, how many paths are resolved through it. */
  readonly #tracked = new Map<string, number>();

  constructor(
    private readonly table: Table,
    private readonly tables: Tables,
    private readonly links: Links,
    private readonly fibOf: (table: Table) => Fib,
  ) {}

  pathsOf(prefix: string, src: number): readonly Path[] {
    return this.#added.get(prefix)?.find((route) => route.src === src)?.paths ?? [];
  }

  /** Without paths, the route is removed. */
  set(route: Route): void {
    const { prefix, src, paths } = route;
    const old = this.pathsOf(prefix, src);
    const others = (this.#added.get(prefix) ?? []).filter((each) => each.src !== src);
    const routes = paths.length > 0 ? [...others, route] : others;
    if (routes.length > 0) this.#added.set(prefix, routes);
    else this.#added.delete(prefix);
    for (const path of paths.filter((each) => !old.includes(each))) this.#hold(path, 1);
    for (const path of old.filter((each) => !paths.includes(each))) this.#hold(path, -1);
  }

  all(): Route[] {
    const own = this.#own();
    const prefixes = new Set([...own.keys(), ...this.#added.keys(), ...this.#tracked.keys()]);
    return [...prefixes].flatMap((prefix) => this.#exact(prefix, own) ?? []);
  }

  lookUp(prefix: string, isExact: boolean): Route | undefined {
    const own = this.#own();
    return this.#exact(prefix, own) ?? (isExact ? undefined : this.#cover(prefix, own));
  }

  #own(): Map<string, Route[]> {
    const own = new Map<string, Route[]>();
    for (const route of ownRoutes(this.table, this.links)) {
      const prefix = networkOf(route.prefix);
      own.set(prefix, [...(own.get(prefix) ?? []), route]);
    }
    return own;
  }

  #exact(prefix: string, own: ReadonlyMap<string, Route[]>): Route | undefined {
    const route = best([...(own.get(prefix) ?? []), ...(this.#added.get(prefix) ?? [])]);
    if (route ?? !this.#tracked.has(prefix)) return route;
    // The host that a recursive path goes to has the paths of the route that covers it.
    const paths = (this.#cover(prefix, own)?.paths ?? []).map((path) =>
      path.type === FibPathType.normal && path.swIfIndex !== unspecified
        ? { ...path, address: path.address ?? hostOf(prefix) }
        : path,
    );
    return { prefix, src: sourceId('recursive-resolution'), paths };
  }

  #cover(prefix: string, own: ReadonlyMap<string, Route[]>): Route | undefined {
    const host = hostOf(prefix);
    for (let length = Number(prefix.slice(host.length + 1)) - 1; length >= 0; length--) {
      const route = this.#exact(networkOf(`${host}/${length}`), own);
      if (route) return route;
    }
    return undefined;
  }

  /** A path keeps the table that it leads to. */
  #hold(path: Path, change: 1 | -1): void {
    const table = needsTable(path) ? this.tables.get(this.table.family, path.tableId) : undefined;
    if (!table) return;
    if (path.address) {
      const [tracked, prefix] = [this.fibOf(table).#tracked, hostPrefix(path.address)];
      const count = (tracked.get(prefix) ?? 0) + change;
      if (count > 0) tracked.set(prefix, count);
      else tracked.delete(prefix);
    }
    if (change > 0) this.tables.lock(table.family, table.id, path);
    else this.tables.unlock(table, path);
  }
}
