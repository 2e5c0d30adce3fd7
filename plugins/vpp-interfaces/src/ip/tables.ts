import { at, RpcError, type ListReaderCustomizer, type ReadContext, type State } from '@yangcomb/core';
import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { ipTableAddDelV2, ipTableDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { fibTableManagement, vppFibTableManagementIdentities as families, type Table } from '../generated/model.ts';

const path = fibTableManagement.fibTables.table;
const maxNameBytes = 63;
/** That of the tables which VPP makes for its own use. */
const noId = 0xffffffff;

const idOf = ({ tableId, addressFamily }: Table): string => `${tableId} ${addressFamily}`;
const isIpv6 = ({ addressFamily }: Table): boolean => addressFamily === families.ipv6;
const defaultName = (table: Table): string => `${isIpv6(table) ? 'ipv6' : 'ipv4'}-VRF:${table.tableId}`;

async function tablesIn(vpp: Vpp): Promise<Table[]> {
  const all = (await vpp.dump(ipTableDump)).map(({ table }) => table);
  return all
    .filter(({ tableId }) => tableId !== noId)
    .map(({ tableId, isIp6, name }) => ({ tableId, addressFamily: isIp6 ? families.ipv6 : families.ipv4, name }));
}

/** VPP cannot rename a table, so there is no `update`. It ignores every request about table 0. */
@injectable()
export class TableWriter implements WriterCustomizer<Table> {
  readonly path = path;
  readonly storedOnly = [path.description];
  private dumping: Promise<Map<string, Table>> | undefined;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  validate({ addressFamily, name = '' }: Table): void {
    if (addressFamily !== families.ipv4 && addressFamily !== families.ipv6) {
      throw new RpcError('operation-not-supported', `the address family ${addressFamily} is not implemented`);
    }
    if (Buffer.byteLength(name) > maxNameBytes)
      throw new Error(`VPP keeps no more than ${maxNameBytes} bytes of a name`);
  }

  async create(table: Table, context: WriteContext): Promise<void> {
    if (table.tableId === 0) return;
    const found = (await this.existing()).get(idOf(table));
    if (found && found.name !== (table.name ?? found.name)) {
      const message = `VPP has this table as ${JSON.stringify(found.name)}, and something that is not configured here holds it`;
      throw new RpcError('in-use', `${message}; give it that name, or none`);
    }
    // It was somebody else's, and stays theirs if this commit fails.
    if (found) context.undoWith(() => undefined);
    await this.send(table, true);
  }

  async delete(table: Table): Promise<void> {
    if (table.tableId !== 0) await this.send(table, false);
  }

  /** The tables that are created together share one dump. */
  private existing(): Promise<Map<string, Table>> {
    return (this.dumping ??= tablesIn(this.vpp)
      .then((tables) => new Map(tables.map((table) => [idOf(table), table])))
      .finally(() => (this.dumping = undefined)));
  }

  private async send(table: Table, isAdd: boolean): Promise<void> {
    const { tableId, name } = table;
    await this.vpp.call(ipTableAddDelV2, { isAdd, table: { tableId, name, isIp6: isIpv6(table) } });
  }
}

@injectable()
export class TableReader implements ListReaderCustomizer<Table> {
  readonly path = path;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  list(): Promise<Table[]> {
    return tablesIn(this.vpp);
  }
}

@injectable()
export class TableInitializer implements ListReaderCustomizer<Table> {
  readonly path = path;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async list(context: ReadContext): Promise<State<Table>[]> {
    return (await tablesIn(this.vpp)).flatMap((found) => {
      const { tableId, addressFamily, name } = found;
      const instance = at(path, { tableId, addressFamily });
      const configured = context.config(instance);
      if (tableId === 0) return configured ? { ...found, name: configured.name } : [];
      // Without a name, any will do, except the one that an interrupted commit was giving it.
      const isRenamed = context.inDoubt(instance).some((doubtful) => doubtful.name === name);
      const isLeftOut = configured ? configured.name === undefined && !isRenamed : name === defaultName(found);
      return isLeftOut ? { tableId, addressFamily } : found;
    });
  }
}
