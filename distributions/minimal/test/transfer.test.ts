import { describe, expect, test } from '@jest/globals';
import { closeSync, existsSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { linesOf, run, start, tryToStart } from './support/process.ts';
import { module, shop, stock } from './support/shop.ts';

const options = ['--yang', 'shop.yang', '--data-dir', 'data'];
const tea = stock({ name: 'tea', price: 3 });

/** A folder in which `first` has been imported. */
async function importing(first, files = {}) {
  const folder = temporaryFolder({ 'shop.yang': shop, first, ...files });
  expect(await run(folder, ['import', 'first', ...options])).toMatchObject({ status: 0, stderr: '' });
  return folder;
}

const exported = async (folder, args = options) => JSON.parse((await run(folder, ['export', ...args])).stdout);

describe('export', () => {
  test('writes indented JSON to a private file, through a link, or says why it cannot', async () => {
    const folder = await importing(JSON.stringify(tea), { 'out/old.json': 'old' });
    symlinkSync('old.json', join(folder, 'out/link.json'));
    expect(await run(folder, ['export', 'out/link.json', ...options])).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(join(folder, 'out/old.json'), 'utf8')).toBe(`${JSON.stringify(tea, undefined, 2)}\n`);
    expect(statSync(join(folder, 'out/old.json')).mode & 0o777).toBe(0o600);
    expect(lstatSync(join(folder, 'out/link.json')).isSymbolicLink()).toBe(true);
    expect(readdirSync(join(folder, 'out'))).toEqual(['link.json', 'old.json']);

    expect(await run(folder, ['export', 'absent/new.json', ...options])).toMatchObject({
      status: 1,
      stderr: 'yangcomb: cannot write absent/new.json: no such file or directory\n',
    });
    const readOnly = openSync(join(folder, 'first'), 'r');
    const lost = await run(folder, ['export', ...options], { stdout: readOnly }).finally(() => closeSync(readOnly));
    expect(lost).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^yangcomb: cannot write to standard output/),
    });
  });

  test('converts anydata, and not what only looks like it, even if the module is gone or broken', async () => {
    const xml = `<shop xmlns="urn:shop"><notes><a>1</a><a>2</a></notes><label><format>json</format><text>[]</text></label></shop>`;
    const folder = await importing(xml, { 'broken.yang': 'module' });
    const notes = { a: ['1', '2'] };
    expect(await exported(folder)).toEqual({ 'shop:shop': { notes, label: { format: 'json', text: '[]' } } });
    expect(await exported(folder, ['--data-dir', 'data', '--yang', 'broken.yang'])).toMatchObject({
      'shop:shop': { notes },
    });
  });

  test('creates no store', async () => {
    const folder = temporaryFolder();
    expect(await run(folder, ['export', 'out.json', '--data-dir', 'data'])).toMatchObject({
      status: 1,
      stderr: 'yangcomb: there is no store in data\n',
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

test('an import that has errors lists them all, and changes nothing', async () => {
  const bad = JSON.stringify({ ...stock({ name: 'a', price: 300 }, { name: 'b' }), 'shop:shed': {} });
  const folder = await importing(JSON.stringify(tea), { 'bad.json': bad });
  const { status, stderr } = await run(folder, ['import', 'bad.json', ...options]);
  expect([status, ...linesOf(stderr)]).toEqual([
    1,
    expect.stringMatching(/^bad.json: \/shop:shop\/item\[name='a'\]\/price: .*range/),
    expect.stringMatching(/^bad.json: .*shed/),
    expect.stringMatching(/^bad.json: \/shop:shop\/item\[name='b'\]\/price: /),
    'yangcomb: nothing was imported',
  ]);
  expect(await exported(folder)).toEqual(tea);

  await run(folder, ['import', 'bad.json', ...options, '--data-dir', 'new']);
  expect(existsSync(join(folder, 'new'))).toBe(false);
});

test('data that no longer fits is exported, edited and imported; a running agent refuses both', async () => {
  const renamed = module(
    'shop',
    'container shop { list item { key name; leaf name { type string; } leaf cost { type uint8; } } }',
  );
  const edited = stock({ name: 'tea', cost: 3 });
  const folder = await importing(JSON.stringify(tea), { 'new/shop.yang': renamed, edited: JSON.stringify(edited) });
  const upgraded = ['--yang', 'new', '--data-dir', 'data'];

  expect(await tryToStart(folder, upgraded)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"export" it'),
  });
  expect(await exported(folder, upgraded)).toEqual(tea);
  expect((await run(folder, ['import', 'edited', ...upgraded])).status).toBe(0);
  const { restconf } = await start(folder, upgraded);

  for (const command of [['export'], ['import', 'edited']]) {
    const { status, stdout, stderr } = await run(folder, [...command, ...upgraded]);
    expect([status, stdout, ...linesOf(stderr)]).toEqual([1, '', expect.stringMatching(/is in use by another agent$/)]);
  }
  expect((await restconf.get('/data/shop:shop')).json).toEqual(edited);
});
