import { StartupError } from '@yangcomb/core';
import { causeOf } from '@yangcomb/yang';
import Database from 'libsql';
import { closeSync, existsSync, fsyncSync, openSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

export type Connection = Database.Database;

/** "YCMB" */
const applicationId = 0x59434d42;
const formatVersion = 1;

const magic = 'SQLite format 3\0';
const pageBytes = 4096;
/** One large commit must not leave a log of its size behind. */
const maxIdleLogBytes = 8 * 2 ** 20;

const tables = `
  CREATE TABLE config (path TEXT PRIMARY KEY, rank REAL, json TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE names (scope TEXT, name TEXT, handle INTEGER NOT NULL, epoch TEXT NOT NULL, PRIMARY KEY (scope, name)) WITHOUT ROWID;
  CREATE TABLE notes (name TEXT PRIMARY KEY, text TEXT NOT NULL);
  CREATE TABLE journal (id INTEGER PRIMARY KEY, json TEXT NOT NULL);
  CREATE TABLE history (id INTEGER PRIMARY KEY, record TEXT, undo TEXT);`;

export const damaged = (file: string, reason: string): StartupError =>
  new StartupError(
    `the store ${file} is damaged (${reason}). It is kept: restore it from a backup, or move it away to start with an empty one`,
  );

/** The file gets its name only when it is whole, so an empty one is always a damaged one. */
function create(file: string): void {
  const draft = `${file}.new`;
  // SQLite would replay an earlier store's log into the new one.
  for (const suffix of ['-wal', '-shm'])
    if (existsSync(file + suffix)) renameSync(file + suffix, `${file}${suffix}.old`);
  rmSync(draft, { force: true });
  closeSync(openSync(draft, 'wx', 0o600));
  const connection = new Database(draft);
  connection.exec(
    `PRAGMA page_size = ${pageBytes}; BEGIN; PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${formatVersion}; ${tables} COMMIT;`,
  );
  connection.close();
  renameSync(draft, file);

  const folder = openSync(dirname(file), 'r');
  fsyncSync(folder);
  closeSync(folder);
}

/** SQLite would take an empty file for a new one and delete its log, and would fill up a cut page with zeros. */
function checkSize(file: string): void {
  const { size } = statSync(file);
  if (size === 0) throw damaged(file, 'it is empty');
  // A page that a full disk has cut is still whole in the log.
  if (size % pageBytes !== 0 && !existsSync(`${file}-wal`)) throw damaged(file, 'it is cut short');
}

/** SQLite would fold the log into a file that it refuses. This goes first, since closing a descriptor drops the locks. */
function checkHeader(file: string): void {
  const start = Buffer.alloc(magic.length);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  if (start.toString() !== magic) throw damaged(file, 'it is not a database');
}

function check(connection: Connection, file: string): void {
  const pragma = (name: string): unknown => (connection.prepare(`PRAGMA ${name}`).raw().all() as unknown[][])[0]?.[0];
  if (pragma('application_id') !== applicationId) throw damaged(file, 'it is not a store of yangcomb');
  const version = pragma('user_version');
  if (version !== formatVersion) {
    throw new StartupError(
      `the store ${file} has format ${String(version)}, and this yangcomb knows only ${formatVersion}: use a newer one`,
    );
  }
  const verdict = pragma('quick_check(1)');
  if (verdict !== 'ok') throw damaged(file, String(verdict).replace(/\s+/g, ' '));
}

/** Opens the store, or creates it, and locks it against other processes until it is closed. */
export function openDatabase(file: string): Connection {
  let connection: Connection | undefined;
  try {
    if (!existsSync(file)) create(file);
    checkSize(file);
    checkHeader(file);
    connection = new Database(file, { timeout: 0 });
    connection.exec('PRAGMA locking_mode = EXCLUSIVE');
    check(connection, file);
    connection.exec(`PRAGMA journal_size_limit = ${maxIdleLogBytes}`);
    connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; BEGIN EXCLUSIVE; COMMIT;');
    return connection;
  } catch (error) {
    if (connection) closeDatabase(connection);
    if (error instanceof StartupError) throw error;
    const { code = '' } = error as { code?: string };
    if (code.startsWith('SQLITE_BUSY')) throw new StartupError(`the store ${file} is in use by another agent`);
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) throw damaged(file, causeOf(error));
    throw new StartupError(`cannot open the store ${file}: ${causeOf(error)}`);
  }
}

export function closeDatabase(connection: Connection): void {
  try {
    // libsql keeps the file locked until its statements are collected. This also folds the log into the one file.
    connection.exec('PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL; PRAGMA user_version;');
  } catch {
    // A full disk or a damaged file: the log stays, and the next start reads it.
  }
  connection.close();
}
