import { expect, test } from '@jest/globals';
import { Candidate, Locks, Store } from '@yangcomb/core/host';
import { alice, bob, failureOf, Lab } from './support/lab.ts';

const holder = { user: 'holder', protocol: 'fleet', trust: 'full' };
const a = { name: 'a', mtu: 9000, address: [{ ip: '1' }] };
const portA = "/lab:lab/port[name='a']";

async function labReserving(paths, data = { port: [a, { name: 'b' }], filter: { rule: ['x', 'y'] } }, options?) {
  const lab = await Lab.with(data, options);
  lab.agent.get(Locks).reserve({ protocol: 'fleet', reason: 'it is taken', has: (path) => paths.includes(`${path}`) });
  return lab;
}

const refusalOf = async (promise) => (await failureOf(promise)).describe();

test('reserved data cannot be changed, added to or deleted with an ancestor, not even in a dry run', async () => {
  const lab = await labReserving([portA]);
  expect(await refusalOf(lab.merge({ port: [{ name: 'a', mtu: 1400 }] }))).toBe(`${portA}: it is taken`);
  expect(await refusalOf(lab.merge({ port: [{ name: 'a', tag: ['t'] }] }, { dryRun: true }))).toContain('it is taken');
  const reply = await lab.agent.restconf.delete('/data/lab:lab');
  expect([reply.status, reply.json['ietf-restconf:errors'].error]).toMatchObject([
    409,
    [{ 'error-tag': 'in-use', 'error-app-tag': 'reserved', 'error-path': portA, 'error-message': 'it is taken' }],
  ]);
  expect(lab.dataplane.calls).toEqual([]);
});

test('it is the difference that counts, and the holder may make any', async () => {
  const lab = await labReserving([portA]);
  expect(await lab.replace({ port: [a] })).toEqual(['delete filter 0', 'delete port b']);
  await lab.datastore.commit(lab.edits('replace', {}), holder);
  expect(lab.config).toEqual({});
  expect(await refusalOf(lab.merge({ port: [a] }))).toBe(`${portA}: it is taken`);
});

test("the candidate's commit and a rollback are refused too", async () => {
  const lab = await labReserving([portA]);
  await lab.datastore.commit(lab.edits('merge', { port: [{ name: 'a', mtu: 1400 }] }), holder);
  expect(await refusalOf(lab.datastore.rollback(1, alice))).toBe(`${portA}: it is taken`);
  await lab.agent.get(Candidate).edit(lab.edits('replace', {}), bob);
  expect(await refusalOf(lab.agent.get(Candidate).commit(bob))).toBe(`${portA}: it is taken`);
});

test('a whole list is reserved with its order, and an entry without its place', async () => {
  const [whole, entry] = [
    await labReserving(['/lab:lab/filter/rule'], { filter: { rule: ['x', 'y'] } }),
    await labReserving(["/lab:lab/filter/rule[.='y']"], { filter: { rule: ['x', 'y'] } }),
  ];
  for (const rule of [
    ['y', 'x'],
    ['x', 'y', 'z'],
  ]) {
    expect(await refusalOf(whole.replace({ filter: { rule } }))).toContain('it is taken');
    expect(await entry.replace({ filter: { rule } })).toEqual(['update filter 0']);
  }
});

test('nobody can remove reserved data by making its `when` false', async () => {
  const lab = await labReserving([`${portA}/address`]);
  for (const session of [alice, holder]) {
    const commit = lab.datastore.commit(lab.edits('merge', { port: [{ name: 'a', routed: false }] }), session);
    expect(await refusalOf(commit)).toBe(`${portA}/address[ip='1']: a "when" would remove it, but it is taken`);
  }
});

test('nothing is adopted into a reserved subtree', async () => {
  const lab = await labReserving(
    ['/lab:lab/bridge'],
    { port: [{ name: 'b' }] },
    { settings: { 'reconcile.foreign': 'adopt' } },
  );
  lab.dataplane.add('bridge foreign', { name: 'foreign' });
  lab.dataplane.add('route foreign', { name: 'foreign' });
  await lab.reconciler.reconcile();
  expect(lab.config).toEqual({ port: [{ name: 'b' }], route: [{ name: 'foreign' }] });
});

test("a commit's notes are saved with it, even without a change, and not after a failure or a dry run", async () => {
  const lab = await Lab.start();
  lab.dataplane.refuse('create port bad');
  await lab.merge({ port: [a] }, { notes: { 'my:one': '1', 'my:two': '2' }, comment: 'first' });
  await lab.merge({ port: [a] }, { notes: { 'my:one': null, 'my:three': '3' } });
  await lab.merge({ port: [a] }, { notes: { 'my:dry': '' }, dryRun: true });
  await failureOf(lab.merge({ port: [{ name: 'bad' }] }, { notes: { 'my:bad': '' }, comment: 'second' }));
  await lab.agent.restart();
  expect(lab.agent.get(Store).noteNames('my:').sort()).toEqual(['my:three', 'my:two']);
  const { json } = await lab.agent.restconf.get('/data/yangcomb-agent:agent/history');
  expect(json['yangcomb-agent:history'].commit.map(({ comment }) => comment)).toEqual(['first', 'second']);
});
