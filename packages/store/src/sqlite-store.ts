import { settingsOf } from '@yangcomb/core';
import { DataFolder, Store, type CommitRecord, type NoteName, type Saving, type Stored } from '@yangcomb/core/host';
import type { Branch, JsonObject } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { assemble } from './assemble.ts';
import { closeDatabase, damaged, openDatabase } from './database.ts';
import { differenceOf } from './difference.ts';
import { History, undoOf } from './history.ts';
import { translate, type Row } from './rows.ts';
import { Sql } from './sql.ts';
import {
  deleteNote,
  readNames,
  readNote,
  readNoteNames,
  readRows,
  writeNames,
  writeNote,
  writeRows,
} from './tables.ts';

export const storeSettings = z.object({ history: z.int().positive().default(100) });

const fileName = 'yangcomb.db';

@injectable()
export class SqliteStore extends Store {
  private opened: Sql | undefined;
  /** Kept from the opening until the first save, which compares them with the tree. */
  private rows: readonly Row[] | undefined;

  constructor(
    @inject(DataFolder) private readonly folder: DataFolder,
    @inject(settingsOf(storeSettings)) private readonly settings: z.infer<typeof storeSettings>,
  ) {
    super();
  }

  private get sql(): Sql {
    if (!this.opened) throw new Error('the store is closed');
    return this.opened;
  }

  private get commits(): History {
    return new History(this.sql, this.settings.history);
  }

  exists(): boolean {
    return this.folder.has(fileName);
  }

  open(): Stored {
    const file = this.folder.file(fileName);
    const sql = (this.opened = new Sql(openDatabase(file)));
    try {
      const { checkpoint } = this.commits;
      const journal = sql.select<[number, string]>('SELECT id, json FROM journal');
      return {
        running: assemble((this.rows = readRows(sql))),
        checkpoint: checkpoint === undefined ? undefined : assemble(this.commits.rowsAfter(checkpoint)),
        journal: new Map(journal.map(([id, json]) => [id, JSON.parse(json) as JsonObject])),
        names: readNames(sql),
      };
    } catch (error) {
      throw damaged(file, causeOf(error));
    }
  }

  save({ change, record, rewrite, isUpgrade, names = [], notes = {}, settled = [], checkpoint }: Saving): void {
    const { sql, commits, rows } = this;
    this.rows = undefined;
    sql.transaction(() => {
      if (checkpoint === 'set') commits.setCheckpoint();
      if (checkpoint === 'clear') commits.clearCheckpoint();
      if (rewrite) this.rewrite(rows ?? readRows(sql), rewrite);
      if (isUpgrade) commits.forgetUndoing();
      if (change) translate(change, (batch) => writeRows(sql, batch));
      if (record) commits.add(record, change && undoOf(change));
      writeNames(sql, names);
      for (const [name, text] of Object.entries(notes)) {
        if (text === null) deleteNote(sql, name);
        else if (text !== undefined) writeNote(sql, name, text);
      }
      sql.runEach('DELETE FROM journal WHERE id IN (SELECT value FROM json_each(?))', settled);
    });
  }

  journal(document: string): number {
    return this.sql.unsynced(() => this.sql.run('INSERT INTO journal (json) VALUES (?)', document));
  }

  note(name: NoteName): string | undefined {
    return readNote(this.sql, name);
  }

  noteNames(prefix: string): NoteName[] {
    return readNoteNames(this.sql, prefix);
  }

  history(): CommitRecord[] {
    return this.commits.records();
  }

  runningAfter(commitId: number): JsonObject | undefined {
    return this.commits.hasCommit(commitId) ? assemble(this.commits.rowsAfter(commitId)) : undefined;
  }

  close(): void {
    if (this.opened) closeDatabase(this.opened.connection);
    this.opened = undefined;
  }

  /** A tree that has just been read has new ranks, and after an upgrade, any row may differ. */
  private rewrite(rows: readonly Row[], tree: Branch): void {
    const difference = differenceOf(rows, tree);
    if (!difference) return;
    writeRows(this.sql, difference.changes);
    if (rows.length > 0) this.commits.add(undefined, JSON.stringify(difference.undo));
  }
}
