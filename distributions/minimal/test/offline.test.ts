import { describe, expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { linesOf, run } from './support/process.ts';
import { module, shop, stock } from './support/shop.ts';

const json = JSON.stringify(stock({ name: 'thé', price: 3 }), undefined, 2);
const xml = '<shop xmlns="urn:shop">\n<item><name>thé</name><price>3</price></item>\n</shop>\n';
const asWindowsSaves = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
const valid = {
  'bom.json': asWindowsSaves(json),
  'bom.xml': asWindowsSaves(xml),
  'utf16.json': Buffer.from(asWindowsSaves(json), 'utf16le'),
  'utf16.xml': Buffer.from(asWindowsSaves(`<?xml version="1.0" encoding="UTF-16"?>\n${xml}`), 'utf16le').swap16(),
};

const folder = temporaryFolder({
  ...valid,
  'shop.yang': shop,
  'dangling.yang': module('dangling', 'leaf a { type string; must "../b"; }'),
  'types.yang': module('types', 'leaf a { type int; }\nleaf b { type int8; default x; }'),
  'grammar.yang': module('grammar', 'leaf a;\ncontaner c;'),
  'bad.json': JSON.stringify(stock({ name: 'a', price: 300 }, { name: 'b' })),
  'latin1.xml': Buffer.from(xml, 'latin1'),
});

describe('validate', () => {
  test('exits with 0 for what is valid, however it was saved, and only warns of a dangling condition', async () => {
    const files = ['shop.yang', 'dangling.yang', ...Object.keys(valid)];
    expect(await run(folder, ['validate', ...files])).toEqual({
      status: 0,
      stdout: files.map((file) => `${file}: valid\n`).join(''),
      stderr: 'dangling.yang:2: warning: must: there is no node "b"\n',
    });
  });

  test('takes a folder for the modules in it', async () => {
    const cwd = temporaryFolder({ 'models/shop.yang': shop, 'stock.json': json });
    const stdout = 'models: valid\nstock.json: valid\n';
    expect(await run(cwd, ['validate', 'models', 'stock.json'])).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each([
    ['types.yang grammar.yang', ['grammar.yang:2: ', 'grammar.yang:3: ', 'types.yang:2: ', 'types.yang:3: ']],
    ['--yang shop.yang bad.json latin1.xml', ["[name='a']/price: ", "[name='b']/price: ", 'line 2 is not valid UTF-8']],
  ])('exits with 1 and lists every fault of %s', async (args, faults) => {
    const { status, stderr } = await run(folder, ['validate', ...args.split(' ')]);
    expect([status, linesOf(stderr)]).toEqual([1, faults.map((fault) => expect.stringContaining(fault))]);
  });
});

test.each([
  ['validate', 'name a module or a data file'],
  ['validate absent.json', '"absent.json" does not exist'],
  ['import', "missing required argument 'file'"],
  ['strat', 'Did you mean start?'],
])('"%s" is misuse, and exits with 2', async (args, message) => {
  const { status, stderr } = await run(folder, args.split(' '));
  expect([status, linesOf(stderr)]).toEqual([2, [expect.stringContaining(message)]]);
});

test("tree draws the named module with the selected features, or else the distribution's", async () => {
  const { stdout } = await run(folder, ['tree', 'shop.yang', '--feature', 'shop:gifts']);
  expect(linesOf(stdout).slice(0, 6)).toEqual([
    'module: shop',
    '  +--rw shop',
    '     +--rw item* [name]',
    '     |  +--rw name        string',
    '     |  +--rw price       uint8',
    '     |  +--rw wrapping?   string {gifts}?',
  ]);
  expect((await run(folder, ['tree'])).stdout).toContain('module: yangcomb-agent');
});

test('--version prints the version', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect(await run(folder, ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('--help lists the commands', async () => {
  const { status, stdout } = await run(folder, ['--help']);
  const commands = stdout.split('Commands:')[1].match(/(?<=^ {2})\w+/gm);
  expect([status, commands]).toEqual([0, expect.arrayContaining(['start', 'validate', 'tree', 'export', 'import'])]);
});
