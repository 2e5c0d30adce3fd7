import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { refusal } from '../../../test/support/vpp.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import {
  addForeign,
  bridged,
  bvi,
  interfacePath,
  longName,
  loopback,
  physical,
  site,
  start,
  tunnel,
  withMac,
} from './support/network.ts';

/** Without the indexes and the tunnels' MAC addresses, which VPP gives out anew. */
const lasting = (state) =>
  Object.fromEntries(
    Object.entries(state).map(([name, each]) => [name, { ...each, 'if-index': 0, 'phys-address': '' }]),
  );

test('restarting the agent beside an intact VPP sends no write', async () => {
  const { vpp, agent, merge, indexes } = await start();
  await merge(...site);
  const before = await indexes();
  vpp.proxy.requests = [];
  await agent.restart();
  expect(vpp.proxy.writes).toEqual([]);
  expect(await agent.get(Reconciler).check()).toEqual({ steps: [], problems: [] });
  expect(await indexes()).toEqual(before);
});

test('an agent with an empty store adopts what VPP has, under the names in its tags', async () => {
  const { vpp, agent, merge, configured } = await start();
  await merge(...site);
  vpp.proxy.requests = [];
  await agent.restart({ 'data.dir': temporaryFolder() });
  expect(vpp.proxy.writes).toEqual([]);

  const adopted = await configured();
  const digest = expect.stringMatching(/^yc#/);
  expect(Object.keys(adopted).sort()).toEqual(['gateway', 'local0', 'paris', 'rome', digest]);
  expect(adopted).toMatchObject({
    local0: physical('local0', { enabled: true, ...bridged(digest) }),
    gateway: loopback('gateway', { ...withMac('02:00:00:00:00:aa'), ...bvi('lan') }),
    paris: tunnel('paris', { 'encap-vrf-id': 0 }, bridged('lan')),
  });
});

test('all is restored in a VPP that has restarted with other message ids and other indexes', async () => {
  const { vpp, agent, merge, remove, interfaces, domains } = await start();
  await merge([loopback('first')]);
  await merge(...site);
  await remove(interfacePath('first'));
  const before = [lasting(await interfaces()), await domains()];
  expect((await vpp.restart(agent, { shift: 7 })).problems).toEqual([]);
  expect([lasting(await interfaces()), await domains()]).toEqual(before);
});

test.each([
  ['missing', (entry) => (entry.startsWith('vxlan_') ? undefined : entry)],
  ['changed', (entry) => entry.replace(/^(vxlan_add_del_tunnel_v3)_[\da-f]{8}$/, '$1_0badc0de')],
])('a message that is %s refuses only what needs it', async (word, announce) => {
  const { vpp, agent, send, merge, interfaces } = await start();
  await merge(...site);
  const reason = expect.stringMatching(`vxlan_add_del_tunnel_v3 (is|has) ${word}`);
  const { problems } = await vpp.restart(agent, { announce });
  expect(problems.map(({ message }) => message)).toContainEqual(reason);

  expect(refusal(await send([tunnel('new', { vni: 5 })])).message).toEqual(reason);
  await merge([loopback('lo', bridged('lan'))]);
  expect(Object.keys(await interfaces()).sort()).toEqual(['gateway', 'lo', 'local0', longName]);
});

// The foreign loopback has the same address as one of ours.
const killed = [
  ['a loopback', [loopback('loop1', { ...withMac('de:ad:00:00:00:00'), ...bvi('lan') })], 6],
  ['a loopback with a long name', [loopback(longName, { ...withMac('de:ad:00:00:00:00'), ...bridged('lan') })], 6],
  ['a tunnel', [tunnel(longName, {}, { enabled: false, ...bridged('lan') })], 5],
].flatMap(([title, entries, calls]) => Array.from({ length: calls - 1 }, (_, index) => [index + 2, title, entries]));

test.each(killed)(
  'an agent killed before call %i for %s removes what it left, and only that',
  async (count, _, entries) => {
    const { vpp, agent, send } = await start();
    await addForeign(vpp);
    const before = await vpp.state();
    expect(await vpp.killAgent(agent, count, () => send(entries, [{ name: 'lan' }]))).toBe(true);
    expect(await vpp.state()).toEqual(before);
  },
);

test('an agent killed between restoring a loopback and tagging it ends with one', async () => {
  const { vpp, agent, merge } = await start();
  await merge([loopback('lo', withMac('02:00:00:00:00:01'))]);
  await vpp.cli('delete loopback interface intfc loop0');
  expect(await vpp.killAgent(agent, 2, () => agent.get(Reconciler).reconcile())).toBe(true);
  expect((await vpp.state()).interfaces).toMatchObject([{}, { tag: 'yc:lo', l2Address: '02:00:00:00:00:01' }]);
});
