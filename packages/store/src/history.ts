import type { CommitRecord } from '@yangcomb/core/host';
import { reversed, type Change, type InstancePath } from '@yangcomb/data';
import { translate, type Row, type RowChanges } from './rows.ts';
import type { Sql } from './sql.ts';
import { readNote, readRows, writeRows } from './tables.ts';

/** The JSON of the row changes that take a change back. It is made batch by batch, since rows take far more room. */
export function undoOf(change: Change<InstancePath>): string {
  const parts = { written: [] as string[], deleted: [] as string[], cleared: [] as string[] };
  translate(reversed(change), (batch) => {
    for (const name of ['written', 'deleted', 'cleared'] as const) {
      if (batch[name]?.length) parts[name].push(JSON.stringify(batch[name]).slice(1, -1));
    }
  });
  return `{${Object.entries(parts)
    .map(([name, texts]) => `"${name}":[${texts.join()}]`)
    .join()}}`;
}

/**
 * The last commits, each with the row changes that undo it. An entry without a record is a rewrite at start-up, which
 * must be undone too on the way back; one without changes is a commit that failed.
 */
export class History {
  constructor(
    private readonly sql: Sql,
    private readonly length: number,
  ) {}

  /** The id of the last entry at the time when a checkpoint was set. */
  get checkpoint(): number | undefined {
    const note = readNote(this.sql, 'checkpoint');
    return note === undefined ? undefined : Number(note);
  }

  setCheckpoint(): void {
    this.sql.run(`INSERT OR IGNORE INTO notes SELECT 'checkpoint', coalesce(max(id), 0) FROM history`);
  }

  clearCheckpoint(): void {
    this.sql.run(`DELETE FROM notes WHERE name = 'checkpoint'`);
  }

  add(record: Omit<CommitRecord, 'id'> | undefined, undo: string | undefined): void {
    const recordText = record ? JSON.stringify(record) : null;
    const id = this.sql.run('INSERT INTO history (record, undo) VALUES (?, ?)', recordText, undo ?? null);
    this.sql.run('DELETE FROM history WHERE id <= ?', Math.min(id - this.length, this.checkpoint ?? id));
  }

  forgetUndoing(): void {
    this.sql.run('UPDATE history SET undo = NULL');
  }

  records(): CommitRecord[] {
    const rows = this.sql.select<[number, string]>(
      'SELECT id, record FROM history WHERE record IS NOT NULL ORDER BY id',
    );
    return rows.map(([id, record]) => ({ id, ...(JSON.parse(record) as Omit<CommitRecord, 'id'>) }));
  }

  hasCommit(id: number): boolean {
    return (
      this.sql.select('SELECT id FROM history WHERE id = ? AND record IS NOT NULL AND undo IS NOT NULL', id).length > 0
    );
  }

  /** Undoes the later entries in a transaction that is never committed. */
  rowsAfter(id: number): Row[] {
    const { sql } = this;
    return sql.transaction(() => {
      const later = sql.select<[string]>(
        'SELECT undo FROM history WHERE id > ? AND undo IS NOT NULL ORDER BY id DESC',
        id,
      );
      for (const [undo] of later) writeRows(sql, JSON.parse(undo) as RowChanges);
      return readRows(sql);
    }, 'ROLLBACK');
  }
}
