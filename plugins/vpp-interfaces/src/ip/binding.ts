import { RpcError, type Instance, type ReadContext, type ReaderCustomizer } from '@yangcomb/core';
import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Retval, tolerating, Vpp, VppError } from '@yangcomb/vpp';
import { swInterfaceGetTable, swInterfaceSetTable } from '@yangcomb/vpp/api';
import { inject, injectable, type Newable } from 'inversify';
import { within, type FamilyNodes, type Holder } from './holder.ts';
import { requireTable, tableDependency } from './table-references.ts';

/** Puts an interface into a table. Without `update`, the addresses that depend on it are taken off for each move. */
export function bindingWriter(holder: Holder, { family, vrfId }: FamilyNodes): Newable<WriterCustomizer<number>> {
  @injectable()
  class BindingWriter implements WriterCustomizer<number> {
    readonly path = vrfId;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
    ) {}

    validate(tableId: number, context: ValueContext): void {
      if (tableId !== 0) holder.validate?.(context);
      requireTable(family, tableId, context);
    }

    dependsOn(tableId: number): Instance[] {
      return tableDependency(family, tableId);
    }

    async create(tableId: number, context: WriteContext): Promise<void> {
      await this.move((await this.names.require(holder.nameIn(context), context)).swIfIndex, tableId);
    }

    async delete(_tableId: number, context: WriteContext): Promise<void> {
      const details = await this.names.find(holder.nameIn(context), context);
      if (details) await this.move(details.swIfIndex, 0);
    }

    private async move(swIfIndex: number, tableId: number): Promise<void> {
      const port = { swIfIndex, isIpv6: family === 'ipv6' };
      if ((await this.vpp.call(swInterfaceGetTable, port)).vrfId === tableId) return;
      await this.vpp.call(swInterfaceSetTable, { ...port, vrfId: tableId }).catch((error: unknown) => {
        if (!(error instanceof VppError && error.retval === Retval.ADDRESS_FOUND_FOR_INTERFACE)) throw error;
        const message = 'the interface cannot change its table while it has an address that is not configured here';
        throw new RpcError('in-use', message, { cause: error });
      });
    }
  }
  return BindingWriter;
}

/** Also the initializer. Table 0 is left out unless the configuration names it. */
export function bindingReader(holder: Holder, { family, vrfId }: FamilyNodes): Newable<ReaderCustomizer<number>> {
  @injectable()
  class BindingReader implements ReaderCustomizer<number> {
    readonly path = vrfId;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
    ) {}

    async read(context: ReadContext): Promise<number | undefined> {
      const details = await this.names.get(holder.nameIn(context), context);
      if (!details) return undefined;
      const reply = await this.vpp
        .call(swInterfaceGetTable, { swIfIndex: details.swIfIndex, isIpv6: family === 'ipv6' })
        .catch(tolerating(Retval.INVALID_SW_IF_INDEX));
      const isWanted = reply?.vrfId ? holder.configures(details) : context.config(within(holder, vrfId, context)) === 0;
      return isWanted ? reply?.vrfId : undefined;
    }
  }
  return BindingReader;
}
