import type { ListReaderCustomizer, Path, ReadContext, State } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { inject, injectable, type Newable } from 'inversify';
import { BridgeDomainNames, type DomainDetails } from './bridge-domain-names.ts';
import { groupBy, isFirstCall } from './sharing.ts';

const allDomains = 0xffffffff;

/** The domain whose table is being read, and the means to ask more. */
export interface FoundDomain {
  readonly name: string;
  readonly details: DomainDetails;
  readonly vpp: Vpp;
  readonly interfaceNames: InterfaceNames;
  readonly context: ReadContext;
}

/** A table that each bridge domain has. */
export interface DomainTable<Row, T> {
  dump(vpp: Vpp, bdId: number): Promise<Row[]>;
  /** Undefined leaves the row out. */
  describe(row: Row, domain: FoundDomain): Promise<State<T> | undefined>;
}

/** Reads `table` as the list at `path`, which is inside the list `domains`. */
export function domainTableReader<Row extends { readonly bdId: number }, T>(
  domains: Path<unknown, readonly [{ readonly name: string }]>,
  path: Path<T>,
  table: DomainTable<Row, T>,
): Newable<ListReaderCustomizer<T>> {
  @injectable()
  class DomainTableReader implements ListReaderCustomizer<T> {
    readonly path = path;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
      @inject(BridgeDomainNames) private readonly names: BridgeDomainNames,
    ) {}

    async list(context: ReadContext): Promise<State<T>[]> {
      const { vpp, interfaceNames, names } = this;
      const { name } = context.key(domains);
      const isAlone = isFirstCall(this, context);
      const details = isAlone ? await names.get(name, context) : (await names.list(context)).get(name);
      if (!details) return [];
      const rows = isAlone ? await table.dump(vpp, details.bdId) : (await this.byDomain(context)).get(details.bdId);
      const domain = { name, details, vpp, interfaceNames, context };
      const entries = await Promise.all((rows ?? []).map((row) => table.describe(row, domain)));
      return entries.filter((entry) => entry !== undefined);
    }

    private byDomain(context: ReadContext): Promise<Map<number, Row[]>> {
      return context.cached(table, async () => groupBy(await table.dump(this.vpp, allDomains), ({ bdId }) => bdId));
    }
  }
  return DomainTableReader;
}
