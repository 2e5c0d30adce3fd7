import type { Binding, NoteName } from '@yangcomb/core/host';
import type { Row, RowChanges } from './rows.ts';
import type { Sql } from './sql.ts';

export const readRows = (sql: Sql): Row[] => sql.select<Row>('SELECT path, rank, json FROM config ORDER BY rank');

const deleteBetween = (from: string, to: string): string =>
  `DELETE FROM config WHERE path IN (SELECT config.path FROM json_each(?)
   CROSS JOIN config ON config.path >= value || '${from}' AND config.path < value || '${to}')`;

const upsertKeepingRank = `INSERT INTO config SELECT key, NULL, value FROM json_each(?) WHERE true
  ON CONFLICT DO UPDATE SET json = excluded.json`;

export function writeRows(sql: Sql, { written, deleted, cleared = [] }: RowChanges): void {
  sql.runEach('DELETE FROM config WHERE path IN (SELECT value FROM json_each(?))', deleted);
  // "0" is the character after "/", and ">" the one after "=".
  sql.runEach(deleteBetween('/', '0'), deleted);
  sql.runEach(deleteBetween('=', '>'), cleared);
  // SQLite takes an object's members apart in half the time that it needs for an array of arrays.
  const unranked = written.filter(([, rank]) => rank === null);
  const members = unranked.map(([path, , json]) => `${JSON.stringify(path)}:${JSON.stringify(json)}`);
  if (members.length > 0) sql.run(upsertKeepingRank, `{${members.join()}}`);
  sql.runEach(
    'INSERT OR REPLACE INTO config SELECT value ->> 0, value ->> 1, value ->> 2 FROM json_each(?)',
    written.filter(([, rank]) => rank !== null),
  );
}

export const readNames = (sql: Sql): Binding[] =>
  sql
    .select<[string, string, number, string]>('SELECT scope, name, handle, epoch FROM names')
    .map(([scope, name, handle, epoch]) => ({ scope, name, handle, epoch }));

export function writeNames(sql: Sql, bindings: readonly Binding[]): void {
  const rows = bindings.map(({ scope, name, handle, epoch }) => [scope, name, handle, epoch]);
  sql.runEach(
    'DELETE FROM names WHERE (scope, name) IN (SELECT value ->> 0, value ->> 1 FROM json_each(?))',
    rows.filter((row) => row[2] === undefined),
  );
  sql.runEach(
    'INSERT OR REPLACE INTO names SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3 FROM json_each(?)',
    rows.filter((row) => row[2] !== undefined),
  );
}

export const readNote = (sql: Sql, name: string): string | undefined =>
  sql.select<[string]>('SELECT text FROM notes WHERE name = ?', name)[0]?.[0];

export const readNoteNames = (sql: Sql, prefix: string): NoteName[] =>
  sql.select<[NoteName]>('SELECT name FROM notes WHERE instr(name, ?) = 1', prefix).map(([name]) => name);

export const deleteNote = (sql: Sql, name: string): void => void sql.run('DELETE FROM notes WHERE name = ?', name);

export const writeNote = (sql: Sql, name: string, text: string): void =>
  void sql.run(
    'INSERT INTO notes VALUES (?, ?) ON CONFLICT DO UPDATE SET text = excluded.text WHERE text != excluded.text',
    name,
    text,
  );
