import { expect, test } from '@jest/globals';
import { linesOf } from '../../../distributions/minimal/test/support/process.ts';
import { domainKey, domains, domainsOf, eventually, Fleet, lock } from './support/fleet.ts';

const edge = ['--group', 'edge'];

const commitsOf = async (agent) =>
  (await agent.restconf.get('/data/yangcomb-agent:agent/history')).json['yangcomb-agent:history'].commit.filter(
    ({ protocol }) => protocol === 'etcd',
  );

const alive = (fleet, ...names) => eventually(async () => expect(Object.keys(await fleet.statuses())).toEqual(names));

const memberOf = (agent, etcd) =>
  etcd.all.find(({ endpoint }) => endpoint === agent.stdout.match(/(?<=following )\S+/g).at(-1));

const converged = (agents, names) =>
  eventually(async () => expect(await Promise.all(agents.map(domainsOf))).toEqual(agents.map(() => names)));

test('agents converge, though a member and an agent are killed in a rollout, and etcd is compacted and goes down', async () => {
  const fleet = await Fleet.start(3);
  const { etcd } = fleet;
  const join = (name) => fleet.agent(name, { groups: 'edge', leaseSeconds: 5 });
  const [a, b, c] = await Promise.all(['a', 'b', 'c'].map(join));
  await alive(fleet, 'a', 'b', 'c');
  const first = await fleet.apply(domains('kept', 'old'), edge);
  expect([first.status, linesOf(first.stdout).at(-1)]).toEqual([0, '3 of 3 applied']);
  for (const agent of [a, b, c]) expect(await domainsOf(agent)).toEqual(['kept', 'old']);

  // Locks hold the change up on a and c, so that the kills come in the middle of it.
  const [release] = await Promise.all([a, c].map(lock));
  const second = fleet.apply(domains('kept', 'new'), edge);
  await converged([b], ['kept', 'new']);
  await Promise.all([memberOf(a, etcd).kill(), c.stop('SIGKILL')]);
  release();
  const { status, stdout } = await second;
  expect([status, linesOf(stdout)]).toEqual([3, expect.arrayContaining(['a: applied', 'b: applied'])]);
  expect(stdout).not.toContain('c: applied');
  await converged([a], ['kept', 'new']);

  // What c has missed is no longer in etcd's history, and when it starts, etcd is not there at all.
  await alive(fleet, 'a', 'b');
  await etcd.etcdctl(['compact', `${await fleet.revision()}`]);
  await etcd.kill();
  const again = await join('c');
  expect(await domainsOf(again)).toEqual(['kept', 'old']);
  for (const agent of [a, again]) {
    const reply = await agent.restconf.delete('/data/v3po:bridge-domains/bridge-domain=kept');
    expect([reply.status, reply.text]).toEqual([409, expect.stringContaining('managed by etcd')]);
  }

  await etcd.start();
  await converged([a, b, again], ['kept', 'new']);
  expect((await commitsOf(again)).at(-1).edit.map(({ operation }) => operation)).toEqual(['create', 'delete']);
  await alive(fleet, 'a', 'b', 'c');
  expect(await fleet.apply(domains('last'), edge)).toMatchObject({ status: 0 });
  await converged([a, b, again], ['last']);
  expect(linesOf((await fleet.status()).stdout).slice(1)).toEqual(
    ['a', 'b', 'c'].map((name) => expect.stringMatching(`^${name} +edge +applied +(\\d+) +\\1$`)),
  );
  expect(await b.stop()).toMatchObject({ status: 0, stderr: '' });
  expect(Object.keys(await fleet.statuses())).toEqual(['a', 'c']);
});

test('a running agent catches up in one commit after a compaction, and leaves a member that hangs', async () => {
  const fleet = await Fleet.start(3);
  const { etcd } = fleet;
  const agent = await fleet.agent('a', { groups: 'edge', leaseSeconds: 3 });
  await alive(fleet, 'a');
  expect(await fleet.apply(domains('kept', 'old'), edge)).toMatchObject({ status: 0 });

  agent.child.kill('SIGSTOP');
  for (const name of ['missed', 'new']) await fleet.apply(domains('kept', name), [...edge, '--timeout', '0']);
  await etcd.etcdctl(['compact', `${await fleet.revision()}`]);
  agent.child.kill('SIGCONT');
  await converged([agent], ['kept', 'new']);
  await alive(fleet, 'a');
  const [, ...later] = await commitsOf(agent);
  expect(later.map(({ edit }) => edit.map(({ path }) => /'(.*)'/.exec(path)[1]))).toEqual([['new', 'old']]);

  const hanging = memberOf(agent, etcd);
  hanging.child.kill('SIGSTOP');
  const endpoints = etcd.all.filter((each) => each !== hanging).map(({ endpoint }) => endpoint);
  // An election may come first.
  await eventually(async () =>
    expect(await fleet.apply(domains('last'), [...edge, '--timeout', '0'], { endpoints })).toMatchObject({ status: 0 }),
  );
  await converged([agent], ['last']);
});

test("etcdctl's transactions, bad values, a lost lease, and the limits of a transaction", async () => {
  const fleet = await Fleet.start(1, { flags: ['--max-request-bytes=100000'] });
  const { etcd } = fleet;
  const agent = await fleet.agent('a', { groups: 'edge', leaseSeconds: 3 });
  await alive(fleet, 'a');

  const put = (owner, name) =>
    `put ${domainKey(owner, name)} ${JSON.stringify(JSON.stringify({ 'v3po:bridge-domain': [{ name }] }))}`;
  const transactions = [
    [put('groups/edge', 'g1'), put('agents/a', 'a1'), put('agents/ab', 'other')],
    [put('groups/edge', 'g2'), `del ${domainKey('agents/a', 'a1')}`],
    [`del ${domainKey('groups/edge', 'g1')}`, put('agents/a', 'a2')],
  ];
  const expected = [{ edit: [{ path: '/v3po:bridge-domains' }] }];
  await etcd.etcdctl(['put', domainKey('groups/edge', 'g0'), '{"v3po:bridge-domain":[{"name":"g0"}]}']);
  for (const lines of transactions) {
    const { header } = JSON.parse(await etcd.etcdctl(['txn', '-w', 'json'], `\n${lines.join('\n')}\n\n\n`));
    expected.push({ comment: `revision ${header.revision}`, 'edit-count': 2 });
  }
  await converged([agent], ['a2', 'g0', 'g2']);
  await eventually(async () => expect(await commitsOf(agent)).toMatchObject(expected));

  const dangling = { name: 'loop0', type: 'v3po:loopback', 'v3po:l2': { 'bridge-domain': 'nowhere' } };
  const refused = await fleet.apply({ 'ietf-interfaces:interfaces': { interface: [dangling] } }, ['--agent', 'a']);
  expect(refused).toMatchObject({ status: 3, stdout: expect.stringMatching(/^a: refused: .*"nowhere"/m) });
  expect(await domainsOf(agent)).toEqual(['a2', 'g0', 'g2']);

  const [lease] = (await etcd.etcdctl(['lease', 'list'])).match(/^[\da-f]{16}$/m);
  await etcd.etcdctl(['lease', 'revoke', lease]);
  await eventually(async () => expect((await fleet.statuses()).a.error).toContain('"nowhere"'));
  expect(await fleet.apply(domains('a2', 'a3'), ['--agent', 'a'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 written, 1 deleted'),
  });
  expect((await fleet.apply(domains('a3', 'a4'), ['--agent', 'a'])).stdout).toContain('1 written, 1 deleted');
  expect(await fleet.apply(domains('a3', 'a4'), ['--agent', 'a'])).toMatchObject({
    status: 0,
    stdout: 'etcd has these keys already\na: applied\n1 of 1 applied\n',
  });

  const keys = () => etcd.etcdctl(['get', '--prefix', '/yangcomb/groups/']);
  const before = await keys();
  const large = (length) => ({
    'ietf-interfaces:interfaces': {
      interface: [{ name: 'l', type: 'v3po:loopback', description: 'x'.repeat(length) }],
    },
  });
  for (const [data, limit] of [
    [domains(...Array.from({ length: 128 }, (_, index) => `d${index}`)), /has 130 keys.*--max-txn-ops/],
    [large(200_000), /has 200\d+ bytes.*--max-request-bytes/],
    [large(900_000), /has 900\d+ bytes.*--max-request-bytes/],
  ]) {
    expect(await fleet.apply(data, edge)).toMatchObject({ status: 1, stderr: expect.stringMatching(limit) });
  }
  expect(await keys()).toBe(before);

  expect(await fleet.apply({}, ['--group', 'typo'])).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('no live agent'),
  });
  await lock(agent);
  expect(await fleet.apply({}, [...edge, '--timeout', '1'])).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('a: still waiting at the time limit'),
  });
});
