import type Database from 'libsql';
import type { Connection } from './database.ts';

type Parameter = string | number | null;

const batchSize = 5000;

/** Runs statements, each prepared once. */
export class Sql {
  private readonly prepared = new Map<string, Database.Statement>();

  constructor(readonly connection: Connection) {}

  select<Row extends readonly unknown[]>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.statement(sql).raw().all(parameters) as Row[];
  }

  /** Returns the id of the row that it has inserted, if any. */
  run(sql: string, ...parameters: Parameter[]): number {
    return Number(this.statement(sql).run(parameters).lastInsertRowid);
  }

  /** For a statement that takes its rows as one JSON array, since a call into SQLite costs more than a row does. */
  runEach(sql: string, rows: readonly unknown[]): void {
    for (let start = 0; start < rows.length; start += batchSize)
      this.run(sql, JSON.stringify(rows.slice(start, start + batchSize)));
  }

  transaction<T>(action: () => T, end: 'COMMIT' | 'ROLLBACK' = 'COMMIT'): T {
    this.connection.exec('BEGIN');
    try {
      const result = action();
      this.connection.exec(end);
      return result;
    } finally {
      // After some faults, such as a full disk, SQLite has rolled back by itself.
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
    }
  }

  /** What it writes survives the process, but perhaps not a power cut. */
  unsynced<T>(action: () => T): T {
    this.connection.exec('PRAGMA synchronous = NORMAL');
    try {
      return action();
    } finally {
      this.connection.exec('PRAGMA synchronous = FULL');
    }
  }

  private statement(sql: string): Database.Statement {
    const statement = this.prepared.get(sql) ?? this.connection.prepare(sql);
    this.prepared.set(sql, statement);
    return statement;
  }
}
