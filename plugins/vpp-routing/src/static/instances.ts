import { at, type Context, type ReadContext, type ReaderCustomizer, type WriterCustomizer } from '@yangcomb/core';
import type { ProtocolType } from '@yangcomb/routing';
import { InterfaceNames } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';
import { apiSource, Fib, type Table } from '../fib.ts';
import { ietfRoutingIdentities, routing, type VppProtocolAttributes } from '../generated/model.ts';
import { namesByIndex } from '../paths.ts';
import { nextHopOf } from './next-hops.ts';

export const protocols = routing.controlPlaneProtocols.controlPlaneProtocol;

const type = ietfRoutingIdentities.static;

/** The table of the instance that is being written. */
export const tableIdIn = (context: Context): number =>
  context.config(at(protocols.vppProtocolAttributes, context.key(protocols)))?.primaryVrf ?? 0;

/** VPP knows only tables. Routes that somebody else has added go to a table's first instance, or to a made-up one. */
@injectable()
export class StaticInstances implements ProtocolType {
  readonly identity = type;
  /** The tables of the configured instances, as of the last reading. */
  lastConfigured: ReadonlyMap<string, number> = new Map();

  constructor(
    @inject(Fib) private readonly fib: Fib,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async instances(context: ReadContext): Promise<string[]> {
    return [...(await this.tableIds(context)).keys()];
  }

  async has(name: string, context: ReadContext): Promise<boolean> {
    return (await this.tableIdsWith(name, context)).has(name);
  }

  /** The instance that is being read, its table, and the keys of all in that table. Undefined for another type. */
  async current(
    context: ReadContext,
  ): Promise<{ tableId: number; sharers: { type: string; name: string }[] } | undefined> {
    const key = context.key(protocols);
    if (key.type !== type) return undefined;
    const tableIds = await this.tableIdsWith(key.name, context);
    const tableId = tableIds.get(key.name);
    const sharers = context.cached(tableIds, () => {
      const byTable = new Map<number, { type: string; name: string }[]>();
      for (const [name, id] of tableIds) byTable.set(id, [...(byTable.get(id) ?? []), { type, name }]);
      return byTable;
    });
    return tableId === undefined ? undefined : { tableId, sharers: sharers.get(tableId) ?? [] };
  }

  /** Only a made-up instance takes a search of the tables, and it shares its table with no other. */
  private async tableIdsWith(name: string, context: ReadContext): Promise<ReadonlyMap<string, number>> {
    const configured = this.configured(context);
    return configured.has(name) ? configured : this.tableIds(context);
  }

  private configured(context: ReadContext): ReadonlyMap<string, number> {
    return context.cached(protocols, () => {
      const configured = (context.config(at(routing.controlPlaneProtocols))?.controlPlaneProtocol ?? [])
        .filter((instance) => instance.type === type)
        .map(({ name, vppProtocolAttributes }) => [name, vppProtocolAttributes?.primaryVrf ?? 0] as const);
      return (this.lastConfigured = new Map(configured));
    });
  }

  private tableIds(context: ReadContext): Promise<ReadonlyMap<string, number>> {
    return context.cached(StaticInstances, async () => {
      const tableIds = new Map(this.configured(context));
      const covered = new Set(tableIds.values());
      const others = (await this.fib.tables(context)).filter(({ tableId }) => !covered.has(tableId));
      const hasRoutes = await Promise.all(others.map((table) => this.hasRoutes(table, context)));
      for (const tableId of new Set(others.flatMap((table, position) => (hasRoutes[position] ? table.tableId : [])))) {
        let name = `learned-protocol-${tableId}`;
        while (tableIds.has(name)) name += '_';
        tableIds.set(name, tableId);
      }
      return tableIds;
    });
  }

  private async hasRoutes(table: Table, context: ReadContext): Promise<boolean> {
    const routes = await this.fib.routes(table, context, apiSource);
    if (routes.length === 0) return false;
    const names = await namesByIndex(this.names, context);
    return routes.some((route) => nextHopOf(route, table, names));
  }
}

/** There is nothing to write. The routes depend on it, so they move when it changes. */
@injectable()
export class AttributesWriter implements WriterCustomizer<VppProtocolAttributes> {
  readonly path = protocols.vppProtocolAttributes;

  create(): void {}

  delete(): void {}
}

/** Also the initializer. Table 0 is left out unless the configuration names it. */
@injectable()
export class AttributesReader implements ReaderCustomizer<VppProtocolAttributes> {
  readonly path = protocols.vppProtocolAttributes;

  constructor(@inject(StaticInstances) private readonly instances: StaticInstances) {}

  async read(context: ReadContext): Promise<VppProtocolAttributes | undefined> {
    const primaryVrf = (await this.instances.current(context))?.tableId;
    return primaryVrf ? { primaryVrf } : context.config(at(this.path, context.key(protocols)));
  }
}
