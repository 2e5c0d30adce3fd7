import { afterAll, expect, test } from '@jest/globals';
import { DataFolder, Locks } from '@yangcomb/core/host';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { alice, failureOf, Lab, until } from '../../core/test/support/lab.ts';
import { Client } from '../../netconf/test/support/client.ts';
import { EtcdService } from '../src/member/service.ts';
import { changesOf, siteFile } from './support/keys.ts';

// To the agents, etcd is never reachable. The tests give them its updates.
const deadEnd = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
await once(deadEnd, 'listening');
afterAll(() => void deadEnd.close());

const settings = {
  'etcd.endpoints': [`http://127.0.0.1:${deadEnd.address().port}`],
  'etcd.name': 'me',
  'etcd.groups': ['all', 'edge'],
  'restconf.https.enabled': false,
  'netconf.ssh.enabled': false,
};

const [all, edge, me] = ['groups/all', 'groups/edge', 'agents/me'].map((owner) => `/yangcomb/${owner}/lab:lab`);
const port = (owner, name, rest = {}) => ({ [`${owner}/port=${name}`]: rest && { 'lab:port': [{ name, ...rest }] } });
const start = (more = {}) => Lab.start({ settings: { ...settings, ...more } });
const applierOf = (lab) => lab.agent.get(EtcdService).membership.applier;
const statusOf = (lab) => applierOf(lab).status;

async function give(lab, revision, keys, isWhole = false) {
  await applierOf(lab).receive({ revision, changes: changesOf(keys), isWhole });
  return statusOf(lab);
}

const giveAll = (lab, revision, keys) => give(lab, revision, keys, true);

test('a transaction is one commit, in which later groups and the agent override, and the history has its revision', async () => {
  const lab = await start();
  const mtu = { [`${me}/port=a/mtu`]: { 'lab:mtu': 9000 } };
  const keys = { ...mtu, ...port(edge, 'a', { kind: 'edge' }), ...port(all, 'a', { description: 'all' }) };
  expect(await giveAll(lab, 5, keys)).toEqual({ groups: ['all', 'edge'], state: 'applied', revision: 5, applied: 5 });
  expect(lab.config).toEqual({ port: [{ name: 'a', mtu: 9000, kind: 'edge' }] });
  expect(lab.datastore.history()).toMatchObject([{ user: 'etcd', protocol: 'etcd', comment: 'revision 5' }]);
});

test('what etcd gives is reserved, and a deleted key takes its data and frees its path', async () => {
  const lab = await start();
  await lab.merge({ port: [{ name: 'local' }] });
  await giveAll(lab, 2, port(all, 'a'));
  const reply = await lab.agent.restconf.delete('/data/lab:lab/port=a');
  expect([reply.status, reply.text]).toEqual([409, expect.stringContaining('it is managed by etcd')]);
  await give(lab, 3, port(all, 'a', null));
  expect(lab.config).toEqual({ port: [{ name: 'local' }] });
  await lab.agent.restart();
  lab.dataplane.takeCalls();
  expect(await lab.merge({ port: [{ name: 'a' }] })).toEqual(['create port a']);
});

test('a commit that waits behind the one that takes a path is refused', async () => {
  const lab = await start();
  const release = lab.dataplane.hang('create port a');
  const given = giveAll(lab, 2, port(all, 'a'));
  await until(() => lab.dataplane.objects.has('port a'));
  const local = failureOf(lab.replace({}));
  release();
  expect([(await local).appTag, (await given).state]).toEqual(['reserved', 'applied']);
});

test.each([
  ['its type', port(me, 'bad', { mtu: 'big' }), `${me}/port=bad: /lab:lab/port[name='bad']/mtu: `],
  ['the model', port(me, 'bad', { mirror: 'nowhere' }), 'there is no /lab/port/name with the value "nowhere"'],
  ['a plugin', port(me, 'bad', { mtu: 1 }), 'the MTU is too small'],
  ['the dataplane', port(me, 'bad'), 'cannot create it: refused'],
])('a value that %s refuses holds back all changes, until a later revision mends it', async (_, bad, reason) => {
  const lab = await start();
  lab.dataplane.refuse('create port bad');
  await giveAll(lab, 2, port(all, 'a'));
  const refused = { state: 'refused', applied: 2, error: expect.stringContaining(reason) };
  expect(await give(lab, 3, { ...port(all, 'b'), ...bad })).toMatchObject({ ...refused, revision: 3 });
  expect(await give(lab, 4, port(all, 'a', null))).toMatchObject({ ...refused, revision: 4 });
  expect([lab.config, lab.dataplane.ids]).toEqual([{ port: [{ name: 'a' }] }, ['port a']]);
  expect(await give(lab, 5, port(me, 'bad', null))).toEqual({
    groups: ['all', 'edge'],
    state: 'applied',
    revision: 5,
    applied: 5,
  });
  expect(lab.dataplane.ids).toEqual(['port b']);
});

test.each([
  [
    'of the wrong form',
    { 'site:host': [{ name: 'h', pin: 'hunter2' }] },
    "/site:site/host[name='h']/pin: invalid-value",
  ],
  ['that is not JSON', '{"site:host":[{"name":"h","pin":hunter2}]}', 'host=h: this is not valid JSON'],
  [
    'that is the key of an entry',
    { 'site:host': [{ name: 'h', token: [{ id: 'hunter2', owner: 'x' }] }] },
    "[name='h']/token/owner: instance-required",
  ],
])('a refused secret %s is in neither the status nor the log', async (_, value, reason) => {
  const lab = await start({ 'yang.modules': [siteFile] });
  const log = lab.log();
  const { error } = await giveAll(lab, 2, { '/yangcomb/agents/me/site:site/host=h': value });
  expect(error).toContain(reason);
  expect(log).toContain(`etcd: revision 2 is refused: ${error}`);
  expect(log.join()).not.toContain('hunter2');
});

test('what the dataplane has refused is tried again when a key is written as it was', async () => {
  const lab = await start();
  lab.dataplane.refuse('create port a');
  expect(await giveAll(lab, 2, port(all, 'a'))).toMatchObject({ state: 'refused' });
  lab.dataplane.mend('create port a');
  expect(await give(lab, 3, port(all, 'a'))).toMatchObject({ state: 'applied', applied: 3 });
});

test('the next start repairs managed data that a start-up mode has discarded', async () => {
  const lab = await start();
  await giveAll(lab, 2, port(all, 'a'));
  await lab.agent.restart({ 'startup.mode': 'init' });
  await giveAll(lab, 2, port(all, 'a'));
  expect(lab.dataplane.ids).toEqual(['port a']);
});

test('an entry goes with the last key in it, also after a restart, unless it is local or has local data', async () => {
  const lab = await start();
  await lab.merge({ port: [{ name: 'local' }] });
  const mtus = ['local', 'implied', 'outlived', 'shared'].map((name) => [`${me}/port=${name}/mtu`, { 'lab:mtu': 99 }]);
  await giveAll(lab, 2, { ...port(all, 'outlived'), ...Object.fromEntries(mtus) });
  await give(lab, 3, port(all, 'outlived', null));
  await lab.merge({ port: [{ name: 'shared', kind: 'mine' }] });
  expect(lab.dataplane.ids).toHaveLength(4);
  await lab.agent.restart();
  await giveAll(lab, 4, {});
  expect(lab.config).toEqual({ port: [{ name: 'local' }, { name: 'shared', kind: 'mine' }] });
});

test('a key that was never applied neither reserves nor deletes local data', async () => {
  const lab = await start();
  await giveAll(lab, 2, port(all, 'a', { mtu: 1 }));
  await lab.merge({ port: [{ name: 'a' }] });
  expect(await give(lab, 3, port(all, 'a', null))).toMatchObject({ state: 'applied' });
  expect(lab.config).toEqual({ port: [{ name: 'a' }] });
});

test('a refused revision is applied once a local commit brings what it refers to', async () => {
  const lab = await start();
  expect(await giveAll(lab, 2, port(all, 'a', { mirror: 'local' }))).toMatchObject({ state: 'refused' });
  await lab.merge({ port: [{ name: 'local' }] });
  await until(() => statusOf(lab).applied === 2);
  expect(lab.dataplane.ids).toEqual(['port a', 'port local']);
});

test.each([
  [
    'running is locked',
    (lab) => lab.agent.get(Locks).acquire('running', alice),
    (lab) => lab.agent.get(Locks).release('running', alice),
  ],
  ['the dataplane is down', (lab) => lab.dataplane.drop(), (lab) => (lab.dataplane.isUp = true)],
  ['a call is not answered', (lab) => lab.dataplane.timeOut('create port a'), () => {}],
])('while %s a revision waits, and is then applied', async (_, block, unblock) => {
  const lab = await start();
  block(lab);
  expect(await giveAll(lab, 2, port(all, 'a'))).toMatchObject({
    state: 'waiting',
    applied: 0,
    error: expect.any(String),
  });
  unblock(lab);
  await until(() => statusOf(lab).applied === 2);
  expect(lab.dataplane.ids).toEqual(['port a']);
});

test("NETCONF is refused too, and a revision waits for a confirmed commit's rollback", async () => {
  const lab = await start({ 'netconf.tcp.enabled': true, 'netconf.tcp.port': 0 });
  await giveAll(lab, 2, port(all, 'a'));
  const client = await (await Client.connect(lab.agent.port('netconf.tcp'))).greet();
  const edit = (target, name) =>
    `<edit-config><target><${target}/></target><config><lab xmlns="urn:lab"><port><name>${name}</name><mtu>99</mtu></port></lab></config></edit-config>`;
  expect(await client.call(edit('running', 'a'))).toContain('it is managed by etcd');
  await client.call(edit('candidate', 'b'));
  expect(await client.call('<commit><confirmed/></commit>')).toBe('<ok/>');
  expect((await give(lab, 3, port(all, 'b'))).error).toContain('confirmed commit');
  expect(await client.call('<cancel-commit/>')).toBe('<ok/>');
  await until(() => statusOf(lab).applied === 3);
  expect(lab.config).toEqual({ port: [{ name: 'a' }, { name: 'b' }] });
});

test('after a kill the reservation holds without etcd, also against adoption, and only the difference is applied', async () => {
  const first = await start();
  const odd = { [`${all}/port=%27%22%2F`]: { 'lab:port': [{ name: `'"/` }] } };
  const kept = { ...port(all, 'same'), [`${all}/bridge`]: { 'lab:bridge': [] } };
  await giveAll(first, 7, { ...kept, ...odd, ...port(me, 'changed') });
  const folder = temporaryFolder();
  cpSync(first.agent.get(DataFolder).path, folder, { recursive: true });
  await first.agent.stop();
  first.dataplane.add('bridge foreign', { name: 'foreign' });

  const { dataplane } = first;
  const lab = await Lab.start({
    dataplane,
    settings: { ...settings, 'data.dir': folder, 'reconcile.foreign': 'adopt' },
  });
  expect([statusOf(lab).applied, lab.config.bridge]).toEqual([7, undefined]);
  expect((await failureOf(lab.replace({}))).appTag).toBe('reserved');
  dataplane.takeCalls();
  await giveAll(lab, 20, { ...kept, ...port(me, 'changed', { mtu: 9000 }) });
  expect(dataplane.takeCalls()).toEqual([`delete port '"/`, 'update port changed']);
});

test('after a reconnection, keys that are no longer there are deleted', async () => {
  const lab = await start();
  await giveAll(lab, 2, { ...port(all, 'a'), ...port(all, 'b') });
  expect(await giveAll(lab, 3, { ...port(all, 'a'), ...port(all, 'b') })).toMatchObject({ revision: 3, applied: 3 });
  await giveAll(lab, 9, {});
  expect(lab.datastore.history().map(({ comment }) => comment)).toEqual(['revision 2', 'revision 9']);
  expect(lab.config).toEqual({});
});

test('an etcd that has lost its data deletes nothing, even after a restart, until it has a key again', async () => {
  const lab = await start();
  await giveAll(lab, 50, port(all, 'a'));
  expect((await giveAll(lab, 1, {})).error).toContain('lost its data');
  await lab.agent.restart();
  expect(await giveAll(lab, 60, {})).toMatchObject({ state: 'refused' });
  expect(lab.dataplane.ids).toEqual(['port a']);
  await give(lab, 61, port(all, 'b'));
  expect(lab.dataplane.ids).toEqual(['port b']);
});

test('a start without endpoints makes the data local for good', async () => {
  const lab = await start();
  await giveAll(lab, 2, port(all, 'a'));
  await lab.agent.restart({ 'etcd.endpoints': [] });
  lab.dataplane.takeCalls();
  expect(await lab.merge({ port: [{ name: 'a', mtu: 9000 }] })).toEqual(['update port a']);
  await lab.agent.restart();
  await giveAll(lab, 3, {});
  expect(lab.dataplane.ids).toEqual(['port a']);
});

const missing = `${temporaryFolder()}/missing.pem`;

test.each([
  [{ 'etcd.endpoints': ['http://me:secret@127.0.0.1:0'] }, /^(?!.*secret).*expected http:\/\/HOST:PORT/],
  [{ 'etcd.user': 'me' }, 'the setting etcd.password is needed: it goes with etcd.user'],
  [{ 'etcd.name': 'a/b' }, 'without a slash'],
  [{ 'etcd.groups': ['a', 'a'] }, 'named twice'],
  [{ 'etcd.ca': missing }, 'each must begin with https://'],
  [
    { 'etcd.ca': missing, 'etcd.endpoints': [settings['etcd.endpoints'][0].replace('http', 'https')] },
    'etcd.ca: cannot read',
  ],
])('the settings %j are refused', (more, message) => expect(start(more)).rejects.toThrow(message));
