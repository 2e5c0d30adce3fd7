import { describe, expect, test } from '@jest/globals';
import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { failureOf, Lab } from '../../core/test/support/lab.ts';
import { configOf, fileOf, merge, sqlOf, startShelf } from './support/shelf.ts';

const boxes = { box: Array.from({ length: 300 }, (_, index) => ({ name: `box ${index}` })) };

/** The bytes of a store whose agent has stopped. */
async function wholeStore() {
  const agent = await startShelf();
  await merge(agent, boxes);
  const file = fileOf(agent);
  await agent.restart({ 'data.dir': temporaryFolder() });
  return readFileSync(file);
}

/** libsql really closes a file only when its statements are collected. */
async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    runInNewContext('gc')();
    await setImmediate();
  }
}

const withHeader = (offset, value) => (bytes) => {
  bytes.writeUInt32BE(value, offset);
  return bytes;
};

describe('a store is refused with one message, and kept, if it', () => {
  const damaged = /is damaged .*restore it from a backup, or move it away/;
  test.each([
    ['is empty', () => Buffer.alloc(0), damaged],
    ['is filled with zeros', (bytes) => bytes.fill(0), damaged],
    ['has a page of zeros', (bytes) => bytes.fill(0, 4096, 8192), damaged],
    ['is cut in half', (bytes) => bytes.subarray(0, bytes.length / 2), damaged],
    ['is cut within its header', (bytes) => bytes.subarray(0, 50), damaged],
    ['lacks its last bytes', (bytes) => bytes.subarray(0, -3), damaged],
    ["is another program's", withHeader(68, 1), /not a store of yangcomb/],
    ['has a newer format', withHeader(60, 2), /has format 2, .* use a newer one/],
  ])('%s', async (_, spoil, message) => {
    const bytes = spoil(await wholeStore());
    const folder = temporaryFolder({ 'yangcomb.db': bytes });
    const file = join(folder, 'yangcomb.db');
    const error = await failureOf(startShelf({ 'data.dir': folder }));
    expect([error.name, error.message]).toEqual(['StartupError', expect.stringMatching(message)]);
    expect(error.message).toContain(file);
    expect(readFileSync(file).equals(bytes)).toBe(true);

    renameSync(file, `${file}.bad`);
    expect(configOf(await startShelf({ 'data.dir': folder }))).toBe('{}');
  });

  test('is in use by another agent, which goes on', async () => {
    const first = await startShelf();
    await expect(startShelf({ 'data.dir': dirname(fileOf(first)) })).rejects.toThrow(
      `the store ${fileOf(first)} is in use by another agent`,
    );
    await merge(first, { label: 'still here' });
    await first.restart();
    expect(configOf(first)).toContain('still here');
  });

  test.each([
    ['is empty', () => ''],
    ['is filled with zeros', (bytes) => bytes.fill(0)],
  ])('%s after a crash, and so is its log', async (_, spoil) => {
    const agent = await startShelf();
    await merge(agent, boxes);
    await agent.restart();
    await merge(agent, { label: 'only in the log' });
    const files = {
      'yangcomb.db': Buffer.from(spoil(readFileSync(fileOf(agent)))),
      'yangcomb.db-wal': readFileSync(`${fileOf(agent)}-wal`),
    };
    const folder = temporaryFolder(files);
    await expect(startShelf({ 'data.dir': folder })).rejects.toThrow(damaged);
    await collectGarbage();
    for (const [name, bytes] of Object.entries(files))
      expect(readFileSync(join(folder, name)).equals(bytes)).toBe(true);
  });
});

test('a new store is private, and is not filled from the log of one that was moved away', async () => {
  const old = await startShelf();
  await merge(old, boxes);
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'yangcomb.db-wal'), readFileSync(`${fileOf(old)}-wal`));
  const agent = await startShelf({ 'data.dir': folder });
  expect([configOf(agent), existsSync(`${fileOf(agent)}-wal.old`)]).toEqual(['{}', true]);
  expect(statSync(fileOf(agent)).mode & 0o777).toBe(0o600);
});

describe('a full disk fails the commit, and the agent goes on', () => {
  const long = 'x'.repeat(50_000);
  test.each([
    ['before anything is written', { port: [{ name: 'p' }, { name: 'q', kind: long }] }, []],
    [
      'once the dataplane has it',
      { port: [{ name: 'p', mtu: 100, description: long }] },
      ['update port p', 'update port p'],
    ],
  ])('%s', async (_, data, calls) => {
    const before = { port: [{ name: 'p' }] };
    const lab = await Lab.with(before);
    const limit = (pages) => sqlOf(lab.agent).connection.exec(`PRAGMA max_page_count = ${pages}`);
    const put = () => lab.agent.restconf.put('/data/lab:lab', { 'lab:lab': data });

    limit(1);
    expect(await put()).toMatchObject({
      status: 500,
      text: expect.stringMatching(/cannot save the configuration: .*full/),
    });
    expect([lab.dataplane.calls, lab.dataplane.objects.get('port p').value.mtu]).toEqual([calls, 1500]);
    expect((await lab.agent.restconf.get('/data/lab:lab?content=config')).json).toEqual({ 'lab:lab': before });

    limit(100_000);
    expect((await put()).status).toBe(204);
    await lab.agent.restart();
    expect(lab.config).toEqual(data);
  });
});
