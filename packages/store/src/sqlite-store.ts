import { StartupError } from '@yangcomb/core';
import { DataFolder, Store, type Saving, type Stored } from '@yangcomb/core/host';
import { decodeJson, InstancePath, type Branch, type JsonObject, type RpcError } from '@yangcomb/data';
import { causeOf, type Schema } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { closeDatabase, damaged, openDatabase, type Connection } from './database.ts';
import { assemble, corrections, rowChanges, type Row } from './rows.ts';
import { Tables } from './tables.ts';

@injectable()
export class SqliteStore extends Store {
  private opened: { readonly connection: Connection; readonly tables: Tables } | undefined;

  constructor(@inject(DataFolder) private readonly folder: DataFolder) {
    super();
  }

  private get file(): string {
    return this.folder.file('yangcomb.db');
  }

  open(schema: Schema): Stored | undefined {
    const connection = openDatabase(this.file);
    const tables = new Tables(connection);
    this.opened = { connection, tables };
    const rows = tables.rows();
    if (rows.length === 0) return undefined;

    const running = this.decode(rows, schema);
    tables.transaction(() => tables.writeRows(corrections(rows, running, schema)));
    return { running, names: tables.names() };
  }

  save({ change, names }: Saving): void {
    if (!this.opened) throw new Error('the store is closed');
    const { tables } = this.opened;
    tables.transaction(() => {
      tables.writeRows(rowChanges(change));
      tables.writeNames(names);
    });
  }

  close(): void {
    if (this.opened) closeDatabase(this.opened.connection);
    this.opened = undefined;
  }

  private decode(rows: readonly Row[], schema: Schema): Branch {
    let document: JsonObject;
    try {
      document = assemble(rows);
    } catch (error) {
      throw damaged(this.file, causeOf(error));
    }
    const errors: RpcError[] = [];
    const running = decodeJson(document, InstancePath.root(schema), {
      verbatim: true,
      onError: (error) => errors.push(error),
    });
    if (errors.length === 0) return running;
    throw new StartupError(
      `the configuration in ${this.file} does not fit the modules. Start with the modules that it was made for, or with another data folder`,
      errors.map((error) => error.describe()),
    );
  }
}
