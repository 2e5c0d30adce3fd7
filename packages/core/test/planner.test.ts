import { describe, expect, jest, test } from '@jest/globals';
import { at } from '@yangcomb/core';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { failureOf, Lab } from './support/lab.ts';
import { model, pluginOf } from './support/plugin.ts';

const { port, bridge, route, tunnel } = model.lab;
const chain = {
  route: [{ name: 'r', via: 'b' }],
  bridge: [{ name: 'b', uplink: 'p' }],
  port: [{ name: 'p', address: [{ ip: '1' }] }],
};

describe('order', () => {
  test('parents, the targets of leafrefs and what dependsOn names are created first', async () => {
    const lab = await Lab.start();
    expect(await lab.merge(chain)).toEqual([
      'create port p',
      'create address p 1',
      'create bridge b',
      'create route r',
    ]);
  });

  test('a leafref orders the entries of one list', async () => {
    const lab = await Lab.start();
    const ports = [{ name: 'a', mirror: 'b' }, { name: 'b', mirror: 'c' }, { name: 'c' }];
    expect(await lab.merge({ port: ports })).toEqual(['create port c', 'create port b', 'create port a']);
  });

  test('deletes come first, in the reverse order', async () => {
    const lab = await Lab.with(chain);
    expect(await lab.replace({ port: [{ name: 'a' }] })).toEqual([
      'delete route r',
      'delete bridge b',
      'delete address p 1',
      'delete port p',
      'create port a',
    ]);
  });

  test('two entries can swap what must be unique in the dataplane', async () => {
    const tunnels = (a, b) => ({
      tunnel: [
        { name: 'a', remote: a },
        { name: 'b', remote: b },
      ],
    });
    const lab = await Lab.with(tunnels('x', 'y'));
    expect(await lab.merge(tunnels('y', 'x'))).toEqual([
      'delete tunnel y',
      'delete tunnel x',
      'create tunnel y',
      'create tunnel x',
    ]);
  });

  test.each([
    ['after', { port: { after: [tunnel] } }],
    ['before', { tunnel: { before: [port] } }],
    ['after, through a writer that has nothing to do', { port: { after: [bridge] }, bridge: { after: [tunnel] } }],
  ])('%s orders writers', async (_, writers) => {
    const lab = await Lab.start({ writers });
    const data = { port: [{ name: 'p' }], tunnel: [{ name: 't', remote: 'x' }] };
    expect(await lab.merge(data)).toEqual(['create tunnel x', 'create port p']);
    expect(await lab.replace({})).toEqual(['delete port p', 'delete tunnel x']);
  });

  test('an ancestor under before depends on its descendant', async () => {
    const lab = await Lab.start();
    const creates = ['create device p 0', 'create port p', 'create tag p t'];
    expect(await lab.merge({ port: [{ name: 'p', device: { slot: 1 }, tag: ['t'] }] })).toEqual(creates);
    expect(await lab.merge({ port: [{ name: 'p', device: { slot: 2 } }] })).toEqual([
      'delete tag p t',
      'delete port p',
      'delete device p 0',
      ...creates,
    ]);
  });
});

describe('a changed instance', () => {
  test('is updated, and its dependants are left alone', async () => {
    const lab = await Lab.with(chain);
    expect(await lab.merge({ port: [{ name: 'p', mtu: 9000 }] })).toEqual(['update port p']);
    expect(lab.dataplane.objects.get('port p').value.mtu).toBe(9000);
  });

  test('is created again if its writer has no update', async () => {
    const lab = await Lab.with(chain);
    expect(await lab.merge({ bridge: [{ name: 'b', age: 5 }] })).toEqual([
      'delete route r',
      'delete bridge b',
      'create bridge b',
      'create route r',
    ]);
  });

  test('is created again if canUpdate declines, with its dependants and theirs, also after a restart', async () => {
    const lab = await Lab.with(chain);
    await lab.agent.restart();
    const ids = ['port p', 'address p 1', 'bridge b', 'route r'];
    const calls = await lab.merge({ port: [{ name: 'p', kind: 'fibre' }] });
    expect(calls.slice(0, 4).sort()).toEqual(ids.map((id) => `delete ${id}`).sort());
    expect(calls.slice(4).sort()).toEqual(ids.map((id) => `create ${id}`).sort());
  });

  test('no longer takes along what has stopped referring to it', async () => {
    const lab = await Lab.with({ port: [{ name: 'a' }, { name: 'b' }, { name: 'c', mirror: 'a' }] });
    await lab.merge({ port: [{ name: 'c', mirror: 'b' }] });
    expect(await lab.merge({ port: [{ name: 'a', kind: 'fibre' }] })).toEqual(['delete port a', 'create port a']);
  });

  test.each([{ mtu: 1500 }, { description: 'uplink' }])('needs no call for %j, which is stored', async (leaf) => {
    const lab = await Lab.with({ port: [{ name: 'p' }] });
    expect(await lab.merge({ port: [{ name: 'p', ...leaf }] })).toEqual([]);
    expect(lab.config).toEqual({ port: [{ name: 'p', ...leaf }] });
  });

  test("is updated when only the user's order differs", async () => {
    const lab = await Lab.with({ filter: { rule: ['a', 'b'] } });
    expect(await lab.replace({ filter: { rule: ['b', 'a'] } })).toEqual(['update filter 0']);
    expect(lab.dataplane.objects.get('filter 0').value).toEqual({ rule: ['b', 'a'] });
  });
});

test("a leaf's writer and a leaf-list's get single values, and their parent's is not called", async () => {
  const lab = await Lab.with({ port: [{ name: 'p', promiscuous: true, tag: ['a', 'b'] }] });
  expect(await lab.replace({ port: [{ name: 'p', promiscuous: false, tag: ['b', 'c'] }] })).toEqual([
    'delete tag p a',
    'delete promiscuous p true',
    'create promiscuous p false',
    'create tag p c',
  ]);
});

test('what a false when rules out is deleted in the dataplane too', async () => {
  const lab = await Lab.with({ port: [{ name: 'p', address: [{ ip: '1' }] }] });
  expect(await lab.merge({ port: [{ name: 'p', routed: false }] })).toEqual(['delete address p 1', 'update port p']);
  expect(lab.config).toEqual({ port: [{ name: 'p', routed: false }] });
});

test('one edit beside many entries binds and calls only what it touches', async () => {
  const [validate, dependsOn] = [jest.fn(), jest.fn(() => [])];
  const names = Array.from({ length: 500 }, (_, index) => `p${index}`);
  const lab = await Lab.with(
    { port: names.map((name) => ({ name })), bridge: names.map((name) => ({ name, uplink: name })) },
    { writers: { port: { validate, dependsOn }, bridge: { validate, dependsOn } } },
  );
  jest.clearAllMocks();
  expect(await lab.merge({ port: [{ name: 'p7', kind: 'fibre' }] })).toHaveLength(4);
  for (const spy of [validate, dependsOn]) expect(spy.mock.calls.map(([{ name }]) => name)).toEqual(['p7', 'p7']);
});

describe('refused before any call', () => {
  async function refusalOf(lab, data) {
    const before = lab.config;
    const error = await failureOf(lab.merge(data));
    expect([lab.dataplane.calls, lab.config]).toEqual([[], before]);
    return [error, ...error.related].map((each) => `${each.tag} ${each.describe()}`);
  }
  const [a, b] = ["/lab:lab/port[name='a']", "/lab:lab/port[name='b']"];

  test('a cycle, which is named', async () => {
    const ports = [
      { name: 'a', mirror: 'b' },
      { name: 'b', mirror: 'a' },
    ];
    expect(await refusalOf(await Lab.start(), { port: ports })).toEqual([
      expect.stringContaining(`${a} -> ${b} -> ${a}`),
    ]);
  });

  test('a cycle that an update closes, since no restart could restore it', async () => {
    const lab = await Lab.with({ port: [{ name: 'a', mirror: 'b' }, { name: 'b' }] });
    expect(await refusalOf(lab, { port: [{ name: 'b', mirror: 'a' }] })).toEqual([
      expect.stringContaining(`${b} -> ${a} -> ${b}`),
    ]);
  });

  test('a cycle that is closed by creating what dependsOn has named before', async () => {
    const dependsOn = ({ name }) => [at(route, { name: name === 'a' ? 'b' : 'a' })];
    const lab = await Lab.with({ route: [{ name: 'a' }] }, { writers: { route: { dependsOn } } });
    expect(await refusalOf(lab, { route: [{ name: 'b' }] })).toEqual([expect.stringContaining('depend on each other')]);
  });

  test('each value that validate refuses', async () => {
    const ports = [{ name: 'a', mtu: 1 }, { name: 'b', mtu: 2 }, { name: 'c' }];
    expect(await refusalOf(await Lab.start(), { port: ports })).toEqual([
      `invalid-value ${a}: the MTU is too small`,
      `invalid-value ${b}: the MTU is too small`,
    ]);
  });

  test('a value for which dependsOn fails', async () => {
    const lab = await Lab.start({ writers: { port: { dependsOn: () => [at(bridge, {})] } } });
    expect(await refusalOf(lab, { port: [{ name: 'a' }] })).toEqual([
      expect.stringContaining('the key "name" is missing'),
    ]);
  });

  test.each([
    ['an unsupported node', { port: [{ name: 'a', speed: 1 }] }, `${a}/speed: no plugin implements "speed"`],
    ['a node that no writer owns', { banner: 'hello' }, '/lab:lab/banner: no plugin implements "banner"'],
  ])('%s', async (_, data, text) => {
    expect(await refusalOf(await Lab.start(), data)).toEqual([`operation-not-supported ${text}`]);
  });
});

test('a module that no plugin claims is stored, also where it augments one that is claimed', async () => {
  const folder = temporaryFolder({
    'notes.yang': `module notes { namespace urn:notes; prefix n; import lab { prefix lab; }
      augment /lab:lab/lab:port { leaf note { type string; } } }`,
  });
  const lab = await Lab.with({ port: [{ name: 'p' }] }, { settings: { 'yang.modules': [folder] } });
  expect(await lab.merge({ port: [{ name: 'p', 'notes:note': 'hello' }] })).toEqual([]);
  await lab.agent.restart();
  expect([lab.config, lab.dataplane.calls]).toEqual([{ port: [{ name: 'p', 'notes:note': 'hello' }] }, []]);
});

describe('named at the start', () => {
  test('two plugins on one path', async () => {
    const modules = [pluginOf({ name: 'rival', writers: [{ path: bridge }] })];
    await expect(Lab.start({ modules })).rejects.toThrow(
      'the plugins "lab" and "rival" both have a writer for /lab:lab/bridge',
    );
  });

  test('writers that are to run after each other', async () => {
    const writers = { port: { after: [bridge] }, bridge: { after: [port] } };
    await expect(Lab.start({ writers })).rejects.toThrow('/lab:lab/port -> /lab:lab/bridge -> /lab:lab/port');
  });
});
