import { describe, expect, test } from '@jest/globals';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { linesOf, run, start } from '../../../distributions/minimal/test/support/process.ts';
import { readFragment } from '../src/commands/fragment.ts';
import { Progress } from '../src/commands/progress.ts';
import { Rollout } from '../src/commands/rollout.ts';
import { statusTable } from '../src/commands/status.ts';
import { changesOf, site, siteFile } from './support/keys.ts';

describe('a file', () => {
  function keysOf(data, isHandled = () => true) {
    const text = typeof data === 'string' ? data : JSON.stringify({ 'site:site': data });
    try {
      const values = readFragment(join(temporaryFolder({ file: text }), 'file'), {
        schema: site,
        writers: { isHandled },
      });
      return Object.fromEntries([...values].map(([path, value]) => [path, `${value}`]));
    } catch (error) {
      return error.details;
    }
  }

  test('becomes a key for each outermost entry and leaf, and one for a list whose order matters', () => {
    const rule = [2, 1].map((id) => ({ chain: 'c', id }));
    expect(
      keysOf({ motto: 'm', server: ['s'], host: [{ name: 'a/b', disk: { size: 1 } }], rule, clock: { port: 1 } }),
    ).toEqual({
      'site:site/motto': '{"site:motto":"m"}',
      'site:site/server': '{"site:server":["s"]}',
      'site:site/host=a%2Fb': '{"site:host":[{"name":"a/b","disk":{"size":1}}]}',
      'site:site/rule': '{"site:rule":[{"chain":"c","id":2},{"chain":"c","id":1}]}',
      'site:site/clock/port': '{"site:port":1}',
    });
    expect(keysOf('<site xmlns="urn:site"><motto>m</motto></site>')).toEqual(keysOf({ motto: 'm' }));
    expect(keysOf({})).toEqual({});
  });

  test('has a presence container of lists taken apart, unless it is empty', () => {
    const racks = { rack: [{ id: 1 }, { id: 2 }] };
    expect(Object.keys(keysOf({ racks }))).toEqual(['site:site/racks/rack=1', 'site:site/racks/rack=2']);
    expect(keysOf({ racks: {} })).toEqual({ 'site:site/racks': '{"site:racks":{}}' });
  });

  test('may have a leafref, a must and a when that only the agents can satisfy', () => {
    const host = [{ name: 'h', peer: 'elsewhere', disk: { size: 1 }, modem: { number: '1' } }];
    expect(Object.keys(keysOf({ host }))).toEqual(['site:site/host=h']);
  });

  test.each([
    [{ host: [{ name: 'h', disk: { size: 300 } }] }, 'outside the range'],
    [{ hots: [] }, 'there is no node "hots"'],
    [{ host: [{ name: 'h', disk: {} }] }, '"size" is mandatory'],
    [{ host: [{ name: 'h', modem: {} }] }, 'the choice "line" needs'],
    [{ host: ['g', 'h'].map((name) => ({ name, address: 'x' })) }, 'must be unique'],
    ['', 'JSON'],
  ])('with %j is refused', (data, reason) => expect(keysOf(data)).toEqual([expect.stringContaining(reason)]));

  test('with a node that no plugin implements is refused', () => {
    expect(keysOf({ motto: 'm' }, ({ name }) => name !== 'motto')).toEqual([
      '/site:site/motto: no plugin implements "motto"',
    ]);
  });
});

const status = (state, revision, error?) => ({ groups: ['g'], state, revision, applied: 4, error });

describe('a rollout of revision 5', () => {
  function outputOf(terminal) {
    let text = '';
    const progress = new Progress({ ...terminal, write: (more) => (text += more) });
    const rollout = new Rollout(5, 's/', (_, { groups }) => groups.includes('g'));
    const show = (keys, isWhole?) => progress.show(rollout.update({ changes: changesOf(keys), isWhole }), rollout);
    const [old, other] = [status('refused', 4, 'old news'), { ...status('applied', 5), groups: [] }];
    show({ 's/a': old, 's/b': old, 's/c': old, 's/d': old, 's/other': other }, true);
    show({ 's/a': status('applied', 6), 's/b': status('refused', 5, 'no\x1b[2J') });
    show({ 's/b': status('refused', 5, 'no\x1b[2J'), 's/d': status('waiting', 5, 'locked') }, true);
    progress.finish(rollout);
    return text;
  }

  test('is plain lines in a pipe', () => {
    expect(linesOf(outputOf({}))).toEqual([
      'a: applied',
      'b: refused: no\\u001b[2J',
      'c: gone',
      'd: waiting: locked',
      'd: still waiting at the time limit',
      '1 of 4 applied, 1 refused, 1 gone, 1 waiting',
    ]);
  });

  test('is a bar that fits the terminal', () => {
    process.env.TERM = 'xterm';
    expect(outputOf({ isTTY: true, columns: 50 }).split('\r\x1b[K').slice(1, 4)).toEqual([
      '[....................] 0 of 4 applied, 4 waiting',
      'b: refused: no\\u001b[2J\n',
      '[##########..........] 1 of 4 applied, 1 refused,',
    ]);
  });
});

test('the table shows any status as text, also that of a later release', () => {
  const statuses = { 's/a\n': { ...status('paused', 12, '\x1b[2J'), more: 1 }, 's/junk': '[' };
  expect(statusTable(changesOf(statuses), 's/')).toEqual([
    'AGENT    GROUPS  STATE    REVISION  APPLIED  ERROR',
    'a\\u000a  g       paused   12        4        \\u001b[2J',
    'junk     -       unknown  0         0        its key does not hold a status',
  ]);
});

test.each([
  [[], 2, 'give either --group or --agent'],
  [['--group', 'a/b'], 2, '--group: expected a name without a slash'],
  [['--agent', 'a', '--timeout', 'soon'], 2, '--timeout: expected a number'],
  [['--group', 'g'], 1, 'say where etcd is'],
])('fleet apply with %j ends with %i', async (args, status, message) => {
  const folder = temporaryFolder({ 'file.json': '{"site:site":{"motto":"m"}}' });
  const result = await run(folder, ['fleet', 'apply', 'file.json', '--yang', siteFile, ...args]);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('without endpoints, an agent loads nothing of etcd3 or gRPC', async () => {
  const probe = `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))`;
  const folder = temporaryFolder({ 'probe.cjs': probe });
  const { stderr } = await (await start(folder, [], { env: { NODE_OPTIONS: '--require ./probe.cjs' } })).stop();
  expect(stderr).toContain('node_modules/pino/');
  expect(stderr).not.toMatch(/node_modules\/(etcd3|@grpc)/);
});
