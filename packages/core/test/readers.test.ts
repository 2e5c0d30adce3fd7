import { describe, expect, jest, test } from '@jest/globals';
import { withDefaults, withoutDefaults } from '@yangcomb/data';
import { failureOf, Lab } from './support/lab.ts';

/** Such as `pathOf(lab, 'port=a/mtu')`. */
const pathOf = (lab, text) =>
  `lab/${text}`.split('/').reduce((path, segment) => {
    const [name, ...keys] = segment.split('=');
    return path.child(path.node.dataChild('lab', name), keys);
  }, lab.root);

const read = async (lab, content, path = lab.root) => lab.dataOf(await lab.datastore.read(path, content));

describe('a read', () => {
  const data = { port: [{ name: 'a', tag: ['t'] }, { name: 'b' }], bridge: [{ name: 'b' }] };

  test.each([
    ['bridge', ['bridge']],
    ['port=a/tag', ['port', 'tag a']],
    ['port=missing/tag', ['port']],
    ['port=b', ['port', 'promiscuous b', 'tag b', 'device b', 'address b']],
  ])('of %s calls only the readers on the way and below, which share a cache', async (path, dumps) => {
    const lab = await Lab.with(data);
    for (let round = 0; round < 2; round++) {
      lab.dataplane.dumps = [];
      await read(lab, 'all', pathOf(lab, path));
      expect(lab.dataplane.dumps).toEqual(dumps);
    }
  });

  test('of one entry calls get in place of list', async () => {
    const get = jest.fn(({ name }) => (name === 'b' ? { name, age: 7 } : undefined));
    const lab = await Lab.with(data, { readers: { bridge: { get } } });
    lab.dataplane.dumps = [];
    expect(await read(lab, 'dataplane', pathOf(lab, 'bridge=b'))).toEqual({ bridge: [{ name: 'b', age: 7 }] });
    expect(await read(lab, 'dataplane', pathOf(lab, 'bridge=c'))).toEqual({});
    expect(lab.dataplane.dumps).toEqual([]);
  });

  const state = { status: 'up', counters: { packets: '2' } };
  const configured = { name: 'a', description: 'uplink' };
  const ports = [
    { name: 'a', mtu: 1500, routed: true, ...state },
    { name: 'foreign', ...state },
  ];
  const [zone, host] = [[{ name: 'z', level: 1 }], [{ name: 'h' }]];
  test.each([
    ['config', { port: [configured], zone }],
    ['state', { port: [{ name: 'a', ...state }] }],
    ['all', { port: [{ ...configured, ...state }], zone }],
    ['dataplane', { port: ports, zone: [{ name: 'z', host }] }],
    ['operational', { port: [{ ...ports[0], ...configured }, ports[1]], zone: [{ ...zone[0], host }] }],
  ])('of the content %s', async (content, expected) => {
    const lab = await Lab.with({ port: [configured], zone });
    lab.dataplane.add('port foreign', { name: 'foreign' });
    lab.dataplane.add('host z h', host[0]);
    expect(await read(lab, content)).toEqual(expected);
  });

  test("merges what a parent's reader and a child's have of one node", async () => {
    const list = () => [{ name: 'a', address: [{ ip: '1' }] }];
    const lab = await Lab.start({ readers: { port: { list } }, initializers: [] });
    lab.dataplane.add('address a 2', { ip: '2' });
    expect((await read(lab, 'dataplane')).port[0].address).toEqual([{ ip: '1' }, { ip: '2' }]);
  });

  test.each([
    [[{ name: 'a', mtu: 70000 }], "/lab:lab/port[name='a']/mtu", '70000'],
    [[{ name: 'a', status: 'sideways' }], "/lab:lab/port[name='a']/status", 'sideways'],
    [[{ name: 'a', mtu: null }], "/lab:lab/port[name='a']/mtu", 'expected a single value'],
    [[{ name: 'a', tag: 't' }], "/lab:lab/port[name='a']/tag", 'expected an array'],
    [[{ mtu: 100 }], '/lab:lab/port', 'the key "name" is missing'],
    [[{ name: 'a' }, { name: 'a' }], '/lab:lab/port', 'is there twice'],
    [[null], '/lab:lab/port', 'expected an object'],
  ])('names the place where a plugin gives %j', async (entries, path, reason) => {
    const lab = await Lab.start({ readers: { port: { list: () => entries } } });
    const error = await failureOf(read(lab, 'all'));
    expect([error.tag, String(error.path), error.message]).toEqual([
      'operation-failed',
      path,
      expect.stringContaining(reason),
    ]);
  });
});

test('a made-up name avoids those in use, and stays the same across reads and restarts', async () => {
  const lab = await Lab.with({ tunnel: [{ name: 'tunnel-2', remote: 'ours' }] });
  lab.dataplane.add('tunnel foreign', { remote: 'foreign' });
  const tunnel = [
    { name: 'tunnel-2', remote: 'ours' },
    { name: 'tunnel-2_', remote: 'foreign' },
  ];
  expect(await read(lab, 'dataplane')).toEqual({ tunnel });
  await lab.agent.restart();
  await lab.replace({});
  expect(await read(lab, 'dataplane')).toEqual({ tunnel: [tunnel[1]] });
});

describe('defaults', () => {
  const data = {
    port: [
      { name: 'a', mtu: 1500 },
      { name: 'b', routed: false },
    ],
  };

  test('are added where they are in use', async () => {
    const lab = await Lab.with(data);
    const port = [
      { name: 'a', mtu: 1500, routed: true },
      { name: 'b', mtu: 1500, routed: false },
    ];
    const added = (path, shows = () => true) => lab.dataOf(withDefaults(lab.datastore.running, path, shows));
    expect(added(lab.root)).toEqual({ port });
    expect(added(pathOf(lab, 'port=b/mtu'))).toEqual({ port: [port[1]] });
    expect(added(pathOf(lab, 'port=missing/mtu'))).toEqual({});
    expect(added(lab.root, ({ config }) => !config)).toEqual(data);
  });

  test('are trimmed even where they were set', async () => {
    const lab = await Lab.with(data);
    expect(lab.dataOf(withoutDefaults(lab.datastore.running, lab.root))).toEqual({
      port: [{ name: 'a' }, data.port[1]],
    });
  });
});
