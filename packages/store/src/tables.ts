import type { Binding } from '@yangcomb/core/host';
import type Database from 'libsql';
import { select, type Connection } from './database.ts';
import type { Row, RowChanges } from './rows.ts';

const batchSize = 5000;

// Each statement takes its rows as one JSON array, since a call into SQLite costs more than a row does.
const deleteRows = 'DELETE FROM config WHERE path IN (SELECT value FROM json_each(?))';
const deleteRowsBelow = `DELETE FROM config WHERE path IN (
  SELECT config.path FROM json_each(?) CROSS JOIN config ON config.path > value || '/' AND config.path < value || '0')`;
const writeRows = `INSERT INTO config SELECT value ->> 0, value ->> 1, value ->> 2 FROM json_each(?) WHERE true
  ON CONFLICT DO UPDATE SET rank = coalesce(excluded.rank, rank), json = excluded.json`;
const deleteNames = 'DELETE FROM names WHERE (scope, name) IN (SELECT value ->> 0, value ->> 1 FROM json_each(?))';
const writeNames = 'INSERT OR REPLACE INTO names SELECT value ->> 0, value ->> 1, value ->> 2 FROM json_each(?)';

/** All the SQL that reads and writes an open store. */
export class Tables {
  private readonly prepared = new Map<string, Database.Statement>();

  constructor(private readonly connection: Connection) {}

  rows(): Row[] {
    return select<Row>(this.connection, 'SELECT path, rank, json FROM config ORDER BY rank');
  }

  names(): Binding[] {
    const rows = select<[string, string, number]>(this.connection, 'SELECT scope, name, handle FROM names');
    return rows.map(([scope, name, handle]) => ({ scope, name, handle }));
  }

  writeRows({ written, deleted }: RowChanges): void {
    this.run(deleteRows, deleted);
    this.run(deleteRowsBelow, deleted);
    this.run(writeRows, written);
  }

  writeNames(bindings: readonly Binding[]): void {
    const rows = bindings.map(({ scope, name, handle }) => [scope, name, handle]);
    this.run(
      deleteNames,
      rows.filter((row) => row[2] === undefined),
    );
    this.run(
      writeNames,
      rows.filter((row) => row[2] !== undefined),
    );
  }

  transaction(write: () => void): void {
    this.connection.exec('BEGIN');
    try {
      write();
      this.connection.exec('COMMIT');
    } finally {
      // After some faults, such as a full disk, SQLite has rolled back by itself.
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
    }
  }

  private run(sql: string, rows: readonly unknown[]): void {
    for (let start = 0; start < rows.length; start += batchSize) {
      const statement = this.prepared.get(sql) ?? this.connection.prepare(sql);
      this.prepared.set(sql, statement);
      statement.run([JSON.stringify(rows.slice(start, start + batchSize))]);
    }
  }
}
