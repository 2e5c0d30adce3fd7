import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { Candidate, Datastore, Locks, Notifications, Operations } from '@yangcomb/core/host';
import { decodeJson, encodeJson, InstancePath, messagePath } from '@yangcomb/data';
import { TestAgent } from '@yangcomb/testing';
import { memberName } from '@yangcomb/yang';
import { Lamps } from './support/lamps.ts';

const alice = { user: 'alice', protocol: 'netconf', id: 1, trust: 'full' };
const bob = { user: 'bob', protocol: 'netconf', id: 2, trust: 'full' };
const dateAndTime = expect.stringMatching(/^\d{4}-\d\d-\d\dT.*Z$/);

let lamps, agent;
beforeEach(async () => {
  lamps = new Lamps();
  agent = await TestAgent.start([lamps.plugin]);
});
afterEach(() => agent.stop());

const root = () => InstancePath.root(agent.get(Datastore).schema);
const asJson = (branch) => JSON.parse(encodeJson(branch, root().schema, { topName: memberName }));
const pathOf = (name) => `/lamps:lamps/lamp[name='${name}']`;
const step = (operation, name) => ({ operation, path: pathOf(name), plugin: 'lamps' });

function replacing(colours) {
  const lamp = Object.entries(colours).map(([name, colour]) => ({ name, colour }));
  return () => [{ operation: 'replace', path: root(), content: decodeJson({ 'lamps:lamps': { lamp } }, root(), {}) }];
}

const configure = (colours, session = alice) => agent.get(Datastore).commit(replacing(colours), session);

async function state(name) {
  const { json } = await agent.restconf.get(`/data/yangcomb-agent:agent/${name}`);
  return json[`yangcomb-agent:${name}`];
}

async function rpc(name, input = {}, session = alice) {
  const operations = agent.get(Operations);
  const [node] = operations.all.find(({ qualifiedName }) => qualifiedName === `yangcomb-agent:${name}`).children;
  const content = decodeJson(input, messagePath(root(), node), { withState: true });
  return asJson(await operations.invoke({ parent: root(), node, content }, session));
}

/** Resolves with the first notification of this name from now on, or with `startTime`, from then. */
const notification = (name, startTime) =>
  new Promise((resolve) => {
    const deliver = ({ node, content }) => void (node.name === name && resolve(asJson(content)));
    void agent.get(Notifications).subscribe({ name: 'test', stream: 'NETCONF', startTime, deliver, ended() {} });
  });

describe('the history', () => {
  test('says who changed what, when and through what', async () => {
    await configure({ a: 'red', b: 'red' });
    await agent.restconf.put('/data/lamps:lamps', { 'lamps:lamps': { lamp: [{ name: 'a', colour: 'blue' }] } });

    const { commit } = await state('history');
    expect(commit[0]).toMatchObject({ user: 'alice', protocol: 'netconf', 'edit-count': 2 });
    expect(commit[0].edit[0]).toEqual({ operation: 'create', path: pathOf('a'), value: '{"name":"a","colour":"red"}' });
    expect(commit[1]).toEqual({
      id: 2,
      time: dateAndTime,
      user: 'admin',
      protocol: 'restconf',
      outcome: 'committed',
      'edit-count': 2,
      edit: [
        { operation: 'replace', path: `${pathOf('a')}/colour`, value: 'blue' },
        { operation: 'delete', path: pathOf('b') },
      ],
    });
  });

  test('is in the order of the commits, and bounded', async () => {
    await agent.restart({ 'store.history': 4 });
    for (let count = 1; count <= 11; count++) await configure({ a: String(count) });
    expect((await state('history')).commit.map(({ id }) => id)).toEqual([8, 9, 10, 11]);
  });

  test('has a commit that failed, and escapes what a YANG string cannot hold', async () => {
    lamps.refusals.set('a', 'no\0 \x1b[2J \ud800 \u{1ffff} é😀');
    await expect(configure({ a: 'red' }, { ...alice, user: 'eve\x07' })).rejects.toThrow();
    expect((await state('history')).commit).toMatchObject([
      {
        user: 'eve\\u0007',
        outcome: 'failed',
        error: expect.stringContaining('no\\u0000 \\u001b[2J \\ud800 \\ud83f\\udfff é😀'),
      },
    ]);
  });
});

describe('rollback', () => {
  beforeEach(async () => {
    await configure({ a: 'red' });
    await configure({ a: 'blue', b: 'blue' });
  });

  test('restores what a commit left, as a new commit of the caller', async () => {
    expect(await rpc('rollback', { commit: 1 }, bob)).toEqual({ step: [step('delete', 'b'), step('update', 'a')] });
    expect([...lamps.colours]).toEqual([['a', 'red']]);
    expect((await state('history')).commit.map(({ user }) => user)).toEqual(['alice', 'alice', 'bob']);
  });

  test('is left to the holder of the lock', async () => {
    agent.get(Locks).acquire('running', alice);
    await expect(rpc('rollback', { commit: 1 }, bob)).rejects.toMatchObject({ tag: 'in-use' });
    expect(lamps.colours.size).toBe(2);
    await rpc('rollback', { commit: 1 }, alice);
    expect(lamps.colours.size).toBe(1);
  });

  test('says so if the commit was one that failed', async () => {
    lamps.refusals.set('c', 'no socket');
    await expect(configure({ c: 'red' })).rejects.toThrow('no socket');
    await expect(rpc('rollback', { commit: 3 })).rejects.toThrow('commit 3 failed');
  });

  test('needs a commit that the history has', async () => {
    await expect(rpc('rollback', { commit: 9 })).rejects.toThrow('the history has no commit 9');
    await expect(rpc('rollback')).rejects.toMatchObject({ tag: 'missing-element' });
  });
});

test('plan lists what committing the candidate would do, and does none of it', async () => {
  await configure({ a: 'red', b: 'red' });
  expect(await rpc('plan')).toEqual({});

  await agent.get(Candidate).edit(replacing({ a: 'blue', c: 'red' }), alice);
  expect(await rpc('plan')).toEqual({ step: [step('delete', 'b'), step('update', 'a'), step('create', 'c')] });
  expect(Object.fromEntries(lamps.colours)).toEqual({ a: 'red', b: 'red' });
  expect(agent.get(Candidate).isModified).toBe(true);
});

describe('drift', () => {
  beforeEach(async () => {
    await configure({ a: 'red', b: 'red' });
    lamps.colours.set('a', 'green').delete('b');
  });
  const repair = [step('update', 'a'), step('create', 'b')];

  test('is listed by check-drift and notified, and only reconcile repairs it', async () => {
    const startTime = new Date();
    expect(await rpc('check-drift')).toEqual({ step: repair });
    expect(await notification('drift', startTime)).toEqual({ 'step-count': 2, step: repair });

    expect(await rpc('reconcile')).toEqual({ step: repair });
    expect(Object.fromEntries(lamps.colours)).toEqual({ a: 'red', b: 'red' });
    expect(await rpc('check-drift')).toEqual({});
  });

  test('is notified by the periodic check, with a bounded list', async () => {
    await agent.restart({ 'reconcile.checkMs': 10 });
    await configure(Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`lamp${index}`, 'red'])));
    lamps.colours.clear();
    const drift = await notification('drift');
    expect([drift['step-count'], drift.step.length]).toEqual([150, 100]);
  });

  test('that cannot be repaired is a problem, by path, until it is', async () => {
    lamps.refusals.set('b', 'burnt\0out');
    const problem = [{ path: pathOf('b'), message: expect.stringContaining('burnt\\u0000out') }];
    expect(await rpc('reconcile')).toEqual({ step: repair, problem });
    expect(await state('problems')).toEqual({ problem });

    lamps.refusals.clear();
    await rpc('reconcile');
    expect((await agent.restconf.get('/data/yangcomb-agent:agent/problems/problem')).status).toBe(404);
  });
});

test('a connection is in the state, and each change of it is notified', async () => {
  const up = { name: 'lamps', status: 'up', since: dateAndTime };
  const down = { ...up, status: 'down', error: 'gone\\u0001' };
  expect(await state('connections')).toEqual({ connection: [up] });

  const loss = notification('connection-change');
  lamps.crash('gone\x01');
  expect(await loss).toEqual(down);
  expect(await state('connections')).toEqual({ connection: [down] });

  const recovery = notification('connection-change');
  lamps.outage = undefined;
  expect(await recovery).toEqual({ ...up, restarted: true });
});
