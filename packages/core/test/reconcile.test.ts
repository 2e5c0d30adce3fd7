import { describe, expect, test } from '@jest/globals';
import { Connections } from '@yangcomb/core/host';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Dataplane } from './support/dataplane.ts';
import { Lab, until } from './support/lab.ts';
import { pluginOf } from './support/plugin.ts';

const everything = {
  port: [
    { name: 'p', description: 'uplink', promiscuous: true, tag: ['t'], device: { slot: 1 }, address: [{ ip: '1' }] },
  ],
  bridge: [{ name: 'b', uplink: 'p' }],
  route: [{ name: 'r', via: 'b' }],
  tunnel: [{ name: 't', remote: 'x' }],
  zone: [{ name: 'z', host: [{ name: 'h' }] }],
  filter: { rule: ['b', 'a'] },
};
const tunnels = { tunnel: everything.tunnel };
const quickRetry = { settings: { 'reconcile.retryMs': 5 } };
const described = ({ problems }) => problems.map((problem) => problem.describe());

function dataplaneWith(objects) {
  const dataplane = new Dataplane();
  for (const [id, value] of Object.entries(objects)) dataplane.add(id, value);
  return dataplane;
}

async function restartDataplane(lab) {
  lab.dataplane.restart();
  return lab.reconciled();
}

describe('beside an intact dataplane', () => {
  test('a restart of the agent sends no write, and keeps the names', async () => {
    const lab = await Lab.with(everything);
    const names = await lab.names();
    await lab.agent.restart();
    expect([lab.dataplane.calls, lab.reconciler.problems, await lab.names()]).toEqual([[], [], names]);
  });

  test('nor does a connection that comes back, and meanwhile only writes fail', async () => {
    const lab = await Lab.with(everything);
    lab.dataplane.drop();
    expect(lab.agent.get(Connections).all).toMatchObject([{ name: 'lab', isUp: false }]);
    await expect(lab.merge({ port: [{ name: 'q' }] })).rejects.toThrow('the dataplane is not connected');
    expect((await lab.agent.restconf.get('/data/lab:lab?content=config')).json).toEqual({ 'lab:lab': everything });
    lab.dataplane.isUp = true;
    expect(await lab.reconciled()).toEqual({ steps: [], problems: [] });
  });

  test('nor does an agent that starts while it cannot be reached', async () => {
    const lab = await Lab.with(everything);
    lab.dataplane.drop();
    await lab.agent.restart();
    lab.dataplane.isUp = true;
    expect(await lab.reconciled()).toEqual({ steps: [], problems: [] });
  });
});

describe('after a restart of the dataplane', () => {
  test('everything is restored in order, under the new handles', async () => {
    const lab = await Lab.with(everything);
    const { ids } = lab.dataplane;
    expect(described(await restartDataplane(lab))).toEqual([]);
    expect([lab.dataplane.ids, lab.dataplane.calls.length]).toEqual([ids, ids.length]);
    expect(await lab.names()).toEqual({ t: lab.dataplane.objects.get('tunnel x').handle });
  });

  test('an agent that starts before it restores everything too', async () => {
    const lab = await Lab.with(everything);
    const { ids } = lab.dataplane;
    lab.dataplane.restart();
    lab.dataplane.drop();
    await lab.agent.restart();
    lab.dataplane.isUp = true;
    await lab.reconciled();
    expect(lab.dataplane.ids).toEqual(ids);
  });

  test('an old name never acts on the object that now has its handle', async () => {
    const lab = await Lab.with(tunnels);
    const { handle } = lab.dataplane.objects.get('tunnel x');
    lab.dataplane.restart();
    lab.dataplane.objects.set('tunnel other', { value: { remote: 'other' }, needs: [], handle });
    await lab.reconciled();
    expect(lab.dataplane.calls).toEqual(['create tunnel x']);
  });

  test('the writers are not asked again whether they accept what is configured', async () => {
    let isStrict = false;
    const validate = () => isStrict && JSON.parse('');
    const lab = await Lab.with(everything, { writers: { route: { validate } } });
    isStrict = true;
    expect(described(await restartDataplane(lab))).toEqual([]);
  });
});

describe('what cannot be restored', () => {
  const data = { port: [{ name: 'p' }, { name: 'q' }], bridge: everything.bridge };
  async function withoutPort(options) {
    const lab = await Lab.with(data, options);
    lab.dataplane.refuse('create port p');
    await restartDataplane(lab);
    lab.dataplane.takeCalls();
    return lab;
  }

  test('is reported by path, and holds up neither the rest nor other commits', async () => {
    const lab = await withoutPort();
    expect(described(lab.reconciler)).toEqual([
      "/lab:lab/port[name='p']: cannot create it: refused",
      "/lab:lab/bridge[name='b']: it waits for /lab:lab/port[name='p']",
    ]);
    await lab.merge(tunnels);
    expect(lab.dataplane.ids).toEqual(['port q', 'tunnel x']);
  });

  test('is tried again, and not logged again', async () => {
    const lab = await withoutPort(quickRetry);
    const log = lab.log();
    await lab.reconciled();
    expect(log).toEqual([]);
    lab.dataplane.mend('create port p');
    await until(() => lab.reconciler.problems.length === 0);
    await lab.replace({});
    expect(lab.dataplane.ids).toEqual([]);
  });

  test('holds up no commit if a reconcile takes longer than the wait for the next', async () => {
    const lab = await Lab.with(everything, { settings: { 'reconcile.retryMs': 1 } });
    const create = lab.dataplane.create.bind(lab.dataplane);
    lab.dataplane.create = (id, ...rest) =>
      id === 'tunnel x' ? sleep(20).then(() => Promise.reject(new Error('refused'))) : create(id, ...rest);
    await restartDataplane(lab);
    const reconciles = [lab.reconciler.reconcile(), lab.reconciler.reconcile()];
    await lab.merge({ port: [{ name: 'q' }] });
    await Promise.all(reconciles);
    expect(lab.dataplane.ids).toContain('port q');
  });

  test('can be deleted from the configuration', async () => {
    const lab = await withoutPort();
    expect(await lab.replace({ port: [{ name: 'q' }] })).toEqual([]);
    expect(await lab.reconciler.reconcile()).toEqual({ steps: [], problems: [] });
  });

  test('can be deleted if the new dataplane cannot even be asked about it, also after a restart', async () => {
    const lab = await Lab.with({ ...data, ...tunnels });
    for (const call of ['dump tunnel', 'create tunnel x']) lab.dataplane.refuse(call);
    expect(described(await restartDataplane(lab))).toEqual(['/lab:lab/tunnel: cannot read it: refused']);
    await lab.agent.restart();
    lab.dataplane.takeCalls();
    expect(await lab.replace(data)).toEqual([]);
  });

  test('is deleted in the dataplane if it may have been restored after all', async () => {
    const lab = await Lab.with({ port: [{ name: 'p' }] });
    lab.dataplane.timeOut('create port p');
    await restartDataplane(lab);
    await lab.replace({});
    expect(lab.dataplane.ids).toEqual([]);
  });

  test('does not include what hangs on an instance that only cannot be updated', async () => {
    const lab = await Lab.with(data);
    lab.dataplane.objects.get('port p').value.mtu = 100;
    lab.dataplane.objects.delete('bridge b');
    lab.dataplane.refuse('update port p');
    expect(described(await lab.reconciler.reconcile())).toEqual(["/lab:lab/port[name='p']: cannot update it: refused"]);
    expect(lab.dataplane.ids).toContain('bridge b');
  });
});

test('a part that cannot be read is reported, and neither written nor forgotten', async () => {
  const lab = await Lab.with(everything);
  lab.dataplane.refuse('dump tunnel');
  await lab.agent.restart();
  expect([described(lab.reconciler), lab.dataplane.calls]).toEqual([['/lab:lab/tunnel: cannot read it: refused'], []]);
  expect(await lab.replace({ ...everything, tunnel: [] })).toEqual(['delete tunnel x']);
});

describe('a writer without an initializer', () => {
  const zones = { zone: everything.zone };

  test('does not hide drift in descendants that can be read', async () => {
    const lab = await Lab.with(zones);
    lab.dataplane.objects.delete('host z h');
    await lab.reconciler.reconcile();
    expect(lab.dataplane.calls).toEqual(['create host z h']);
  });

  test('is called at each start if no connection vouches for the dataplane', async () => {
    const dataplane = new Dataplane();
    await dataplane.connection.connect(() => {});
    const lab = await Lab.with(zones, { dataplane, connections: [] });
    await lab.agent.restart();
    await lab.reconciler.reconcile();
    expect(dataplane.calls).toEqual(['set zone z']);
  });

  test('is asked to delete what an undo has left until it has', async () => {
    const lab = await Lab.start(quickRetry);
    for (const call of ['create host z h', 'delete zone z']) lab.dataplane.refuse(call);
    await expect(lab.merge(zones)).rejects.toThrow('refused');
    expect(described(await lab.reconciled())).toEqual(["/lab:lab/zone[name='z']: cannot delete it: refused"]);
    lab.dataplane.mend('delete zone z');
    await until(() => lab.dataplane.ids.length === 0);
  });

  test('is called until it succeeds, across restarts', async () => {
    const lab = await Lab.with(zones);
    lab.dataplane.refuse('set zone z');
    await restartDataplane(lab);
    lab.dataplane.mend('set zone z');
    await lab.agent.restart();
    expect(lab.dataplane.ids).toEqual(['host z h', 'zone z']);
  });
});

describe('with an empty store', () => {
  test('what the dataplane has is adopted, without its state and without a write', async () => {
    const dataplane = dataplaneWith({ 'port p': { name: 'p', mtu: 9000 }, 'tunnel x': { remote: 'x' } });
    const lab = await Lab.start({ dataplane, settings: { 'reconcile.foreign': 'delete' } });
    await lab.agent.restart();
    expect(lab.config).toEqual({ port: [{ name: 'p', mtu: 9000 }], tunnel: [{ name: 'tunnel-2', remote: 'x' }] });
    expect([dataplane.calls, lab.datastore.history()]).toMatchObject([[], [{ protocol: 'agent' }]]);
    expect(await lab.replace({})).toEqual(['delete tunnel x', 'delete port p']);
  });

  test('also if the dataplane comes up later, but only then', async () => {
    const dataplane = Object.assign(dataplaneWith({ 'port p': { name: 'p' } }), { isUp: false });
    const lab = await Lab.start({ dataplane });
    dataplane.isUp = true;
    await lab.reconciled();
    dataplane.add('port q', { name: 'q' });
    await lab.reconciler.reconcile();
    expect(lab.config).toEqual({ port: [{ name: 'p' }] });
  });

  test('an entry that is not valid is left out with what refers to it', async () => {
    const dataplane = dataplaneWith({
      'port good': { name: 'good' },
      'port bad': { name: 'bad', mtu: 1 },
      'bridge b': { name: 'b', uplink: 'bad' },
      'port l2': { name: 'l2', routed: false },
      'address l2 1': { ip: '1' },
      'tunnel x': {},
    });
    const lab = await Lab.start({ dataplane });
    expect([lab.config, dataplane.calls]).toEqual([{ port: [{ name: 'good' }, { name: 'l2', routed: false }] }, []]);
  });

  test('the first commit ends adoption, even if a part could never be read', async () => {
    const dataplane = new Dataplane();
    dataplane.refuse('dump route');
    const lab = await Lab.with(tunnels, { dataplane });
    dataplane.add('port q', { name: 'q' });
    await lab.reconciler.reconcile();
    expect(lab.config).toEqual(tunnels);
  });
});

test.each([
  ['keep', ['t'], ['tunnel x', 'tunnel y']],
  ['adopt', ['t', 'tunnel-2'], ['tunnel x', 'tunnel y']],
  ['delete', ['t'], ['tunnel x']],
])('reconcile.foreign=%s decides on what somebody else has made', async (foreign, names, ids) => {
  const lab = await Lab.with(tunnels);
  lab.dataplane.add('tunnel y', { remote: 'y' });
  await lab.agent.restart({ 'reconcile.foreign': foreign });
  expect([lab.config.tunnel.map(({ name }) => name), lab.dataplane.ids]).toEqual([names, ids]);
});

test.each([
  ['the journal', 'create bridge b', { port: [{ name: 'p', tag: ['t'] }], bridge: everything.bridge }],
  ['its fingerprint', 'create tunnel x', tunnels],
  ['the journal alone', 'set zone new', { zone: [{ name: 'new' }] }],
])('what a killed commit has left is known by %s and undone, and what is foreign stays', async (_, lastCall, data) => {
  const killed = await Lab.with({ zone: [{ name: 'z' }] });
  killed.dataplane.add('port foreign', { name: 'foreign' });
  killed.dataplane.add('tunnel foreign', { remote: 'foreign' });
  const { ids } = killed.dataplane;
  const release = killed.dataplane.hang(lastCall);
  const commit = killed.replace(data);
  await until(() => killed.dataplane.calls.includes(lastCall));
  const lab = await killed.afterKill().finally(release);
  await commit;
  expect([lab.config, lab.dataplane.ids, lab.reconciler.problems]).toEqual([{ zone: [{ name: 'z' }] }, ids, []]);
});

test('a leftover that cannot be deleted keeps what it needs', async () => {
  const lab = await Lab.start();
  for (const call of ['create route r', 'delete bridge b']) lab.dataplane.refuse(call);
  const { bridge, route } = everything;
  await expect(lab.merge({ port: [{ name: 'p' }], bridge, route })).rejects.toThrow('refused');
  expect(described(await lab.reconciler.reconcile())).toEqual([
    "/lab:lab/bridge[name='b']: cannot delete it: refused",
    "/lab:lab/port[name='p']: it waits for /lab:lab/bridge[name='b']",
  ]);
  expect(lab.dataplane.calls).not.toContain('delete port p');
  lab.dataplane.mend('delete bridge b');
  expect([described(await lab.reconciler.reconcile()), lab.dataplane.ids]).toEqual([[], []]);
});

test("somebody else's object is not taken for the namesake that a killed commit was creating, nor what it holds", async () => {
  const options = { writers: { port: { fingerprint: ({ mtu }) => String(mtu) } } };
  const killed = await Lab.start(options);
  const release = killed.dataplane.hang('create port p');
  const commit = killed.merge({ port: [{ name: 'p', mtu: 1000, tag: ['t'] }] });
  await until(() => killed.dataplane.calls.includes('create port p'));
  killed.dataplane.add('port p', { name: 'p', mtu: 2000 });
  killed.dataplane.add('tag p t', 't');
  const lab = await killed.afterKill(options).finally(release);
  await commit.catch(() => undefined);
  expect([lab.dataplane.ids, lab.dataplane.calls]).toEqual([['port p', 'tag p t'], []]);
});

test("somebody else's object inside a shared instance stays, when that is kept for another in doubt", async () => {
  const lab = await Lab.start({ writers: { port: { isShared: true } } });
  lab.dataplane.add('tag p theirs', 'theirs');
  lab.dataplane.timeOut('create tag p ours');
  await expect(lab.merge({ port: [{ name: 'p', tag: ['ours', 'theirs'] }] })).rejects.toThrow();
  await lab.reconciler.reconcile();
  expect(lab.dataplane.ids).toEqual(['tag p theirs']);
});

test('until a reconcile has ended, the agent does not claim to have no problem', async () => {
  const lab = await Lab.with(tunnels);
  const problems = async () => (await lab.agent.restconf.get('/data/yangcomb-agent:agent/problems/problem')).json;
  const release = lab.dataplane.hang('create tunnel x');
  const reconciled = restartDataplane(lab);
  await until(() => lab.dataplane.calls.length > 0);
  const meanwhile = await problems().finally(release);
  await reconciled;
  expect(meanwhile).toEqual({
    'yangcomb-agent:problem': [{ path: '/', message: 'the dataplane is being reconciled' }],
  });
  expect(await problems()).not.toHaveProperty('yangcomb-agent:problem');
});

describe('with a second dataplane that comes late', () => {
  async function start() {
    const second = Object.assign(new Dataplane(), { isUp: false });
    const modules = [pluginOf({ name: 'second', connections: [{ ...second.connection, name: 'second' }] })];
    const lab = await Lab.start({ modules });
    async function connect() {
      second.isUp = true;
      await once(lab.agent.get(Connections), 'change');
    }
    return { lab, connect };
  }

  test('a reconcile that began without it does not end the first adoption', async () => {
    const { lab, connect } = await start();
    const release = lab.dataplane.hang('dump tunnel');
    lab.dataplane.dumps = [];
    void lab.reconciler.reconcile();
    await until(() => lab.dataplane.dumps.includes('tunnel'));
    lab.dataplane.add('tunnel x', { remote: 'x' });
    await connect().finally(release);
    await until(() => !lab.reconciler.isBusy);
    expect(lab.config.tunnel).toMatchObject([{ remote: 'x' }]);
  });

  test('a problem that was found without it is logged once it is there', async () => {
    const { lab, connect } = await start();
    const log = lab.log();
    lab.dataplane.refuse('dump tunnel');
    await lab.reconciler.reconcile();
    await connect();
    await until(() => !lab.reconciler.isBusy);
    expect(log.filter((message) => message.startsWith('not restored'))).toHaveLength(1);
  });
});

describe('drift', () => {
  test('is found by a check, which writes nothing', async () => {
    const lab = await Lab.with(everything);
    expect(await lab.reconciler.check()).toEqual({ steps: [], problems: [] });
    lab.dataplane.objects.delete('route r');
    lab.dataplane.objects.get('port p').value.mtu = 100;
    const { steps } = await lab.reconciler.check();
    expect(steps.map(({ kind, path }) => `${kind} ${path.node.name}`)).toEqual(['update port', 'create route']);
    expect(lab.dataplane.calls).toEqual([]);
  });

  test('is announced by the periodic check, and repaired if the setting says so', async () => {
    const lab = await Lab.with(tunnels, { settings: { 'reconcile.checkMs': 5 } });
    lab.dataplane.objects.clear();
    for (let round = 0; round < 2; round++) await once(lab.reconciler, 'drift');
    expect(lab.dataplane.calls).toEqual([]);

    await lab.agent.restart({ 'reconcile.repair': true });
    lab.dataplane.objects.clear();
    await until(() => lab.dataplane.objects.has('tunnel x'));
  });
});
