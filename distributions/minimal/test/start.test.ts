import { describe, expect, test } from '@jest/globals';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { linesOf, start, tryToStart } from './support/process.ts';
import { module, shop, stock } from './support/shop.ts';

const program = fileURLToPath(new URL('support/with-plugins.js', import.meta.url));
const withPlugin = (PLUGIN) => ({ program, env: { PLUGIN } });
const tea = { name: 'tea', price: 3 };

test('each source of settings beats the one before: default, file, variable, flag, -o', async () => {
  const folder = temporaryFolder({
    'settings.json': JSON.stringify({
      access: { user: 'file', password: 'file' },
      'data.dir': 'file',
      yang: { modules: ['gone'] },
    }),
    'shop.yang': shop,
  });
  const env = { YANGCOMB_ACCESS_PASSWORD: 'variable', YANGCOMB_DATA_DIR: 'variable', YANGCOMB_YANG_MODULES: 'gone' };
  const args = ['-o', 'data.dir=option', '--data-dir', 'flag', '--yang', 'shop.yang', '--config', 'settings.json'];
  const agent = await start(folder, args, { env });

  expect((await agent.restconfAs('file:variable').put('/data/shop:shop', stock(tea))).status).toBeLessThan(300);
  expect(readdirSync(folder).sort()).toEqual(['option', 'settings.json', 'shop.yang']);
});

test("it serves a user's module with the selected features, and keeps its data", async () => {
  const folder = temporaryFolder({ 'shop.yang': shop });
  const args = ['--yang', 'shop.yang', '-o', 'yang.features=shop:discounts'];
  const agent = await start(folder, args);
  expect((await agent.restconf.put('/data/shop:shop', stock({ ...tea, wrapping: 'red' }))).status).toBe(400);
  await agent.restconf.put('/data/shop:shop', stock({ ...tea, discount: 1 }));
  expect(await agent.stop('SIGINT')).toMatchObject({ status: 0, stderr: '' });

  const { restconf } = await start(folder, args);
  expect((await restconf.get('/data/shop:shop')).json).toEqual(stock({ ...tea, discount: 1 }));
  expect(readdirSync(`${folder}/yangcomb-data`)).toEqual(['minimal']);
});

test('the log names the modules whose configuration no plugin applies', async () => {
  const folder = temporaryFolder({ 'shop.yang': shop, 'types.yang': module('types', 'typedef t { type int8; }') });
  expect((await start(folder, ['--yang', '.'])).stdout).toContain('since no plugin implements them: shop\n');
  expect((await start(temporaryFolder())).stdout).not.toContain('no plugin');
});

describe('a start that cannot succeed says why in one line', () => {
  const folder = temporaryFolder({
    'misspelt.json': '{ "log": { "levle": "debug" } }',
    'malformed.json': '{\n"log": { "level": "debug", }\n}',
    'importer.yang': module('importer', 'import absent { prefix a; }'),
    'vendor/other.yang': module('other', ''),
    'old/ietf-yang-library.yang': module('ietf-yang-library', 'revision 2016-06-21;'),
  });
  async function expectRefusal(args, options, line) {
    const { status, stderr } = await tryToStart(folder, args, options);
    expect([status, linesOf(stderr)]).toEqual([1, [expect.stringMatching(line)]]);
  }

  test.each([
    [
      '--config misspelt.json',
      /^yangcomb: misspelt.json: there is no setting "log.levle"; did you mean "log.level"\?$/,
    ],
    ['-o log.levle=debug', /-o: there is no setting "log.levle"; did you mean "log.level"/],
    ['-o restconf.http.port=high', /-o: the setting restconf.http.port is wrong: .*expected number/],
    ['--config absent.json', /cannot read absent.json: no such file/],
    ['--config malformed.json', /malformed.json: this is not valid JSON: .* line 2/],
    ['--data-dir misspelt.json/data', /cannot make the data folder misspelt.json\/data: not a directory/],
    ['--yang absent.yang', /cannot read absent.yang: no such file/],
    ['--yang importer.yang --yang-path vendor', /importer.yang:2: cannot find module "absent"; searched vendor, \., /],
    ['--yang old', /old\/ietf-yang-library.yang:1: .* yangcomb or a plugin needs 2019-01-04; leave this file out/],
    ['--feature shop:gifts', /cannot select the feature "shop:gifts"/],
  ])('%s', (args, line) => expectRefusal(args.split(' '), {}, line));

  test('a misspelt variable', () =>
    expectRefusal([], { env: { YANGCOMB_LOG_LEVLE: 'debug' } }, /YANGCOMB_LOG_LEVLE; did you mean YANGCOMB_LOG_LEVEL/));

  test('two plugins of one name', () => expectRefusal([], withPlugin('twin'), /two plugins are named "log"/));

  test('a missing binding', () =>
    expectRefusal([], withPlugin('unbound'), /do not fit together: .*"Radio".*"Tuner"\.$/));

  test('a port in use', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address();
    const line = new RegExp(`cannot listen on 127.0.0.1:${port}: address already in use; change restconf.http.port`);
    await expectRefusal(['-o', `restconf.http.port=${port}`], {}, line).finally(() => server.close());
  });

  test('a misspelt flag, which is misuse', async () => {
    const { status, stderr } = await tryToStart(folder, ['--data-dri', 'x']);
    expect([status, linesOf(stderr)]).toEqual([2, ["error: unknown option '--data-dri' (Did you mean --data-dir?)"]]);
  });
});

test('SIGTERM finishes the commit in hand, answers its client, and exits with 0', async () => {
  const folder = temporaryFolder({ 'shop.yang': shop });
  const args = ['--yang', 'shop.yang', '--data-dir', 'data'];
  const agent = await start(folder, args, withPlugin('gate'));
  const reply = agent.restconf.put('/data/shop:shop', stock(tea));
  await agent.printed('the commit is in hand');
  const ended = agent.stop('SIGTERM');
  await agent.printed('stopping on SIGTERM');
  agent.child.stdin.write('go on\n');

  expect((await reply).status).toBeLessThan(300);
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
  expect((await (await start(folder, args)).restconf.get('/data/shop:shop')).json).toEqual(stock(tea));
});

// Into a pipe, `auto` writes JSON.
test.each(['text', 'json', 'auto'])(
  "a client's text cannot forge a line of the %s log, or steer a terminal",
  async (format) => {
    const name = 'x\nFORGED\rFORGED\x85FORGED\u2028FORGED\x9b2J\u202e';
    const args = ['--yang', 'shop.yang', '-o', `log.format=${format}`];
    const agent = await start(temporaryFolder({ 'shop.yang': shop }), args, withPlugin('echo'));
    await agent.restconf.put('/data/shop:shop', stock({ name, price: 1 }));
    const lines = linesOf((await agent.stop()).stdout);

    expect(lines.filter((line) => line.includes('FORGED'))).toHaveLength(2);
    expect(lines.filter((line) => /[\p{Cc}\u2028\u202e]/u.test(line))).toEqual([]);
    if (format === 'text') return;
    const expected = { time: expect.any(String), level: 'info', msg: name, name, _level: 5, _msg: 'other' };
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(expected);
  },
);
