import { describe, expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, mergeInto, succeeding, testLifecycle } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { vppInterfaces } from '../src/index.ts';
import { gpe, gre, tunnelSite } from './support/devices.ts';
import { addressed, table, tablePath, withTables } from './support/ip.ts';
import { interfacePath, longName, start, tunnel } from './support/network.ts';

const foreignGpe = { local: '10.9.0.1', remote: '10.9.0.2', vni: 9, protocol: 3 };
const foreignGre = { src: '10.9.0.1', dst: '10.9.0.2', instance: 0xffffffff };

describe('tunnels in tables', () => testLifecycle([vppInterfaces], tunnelSite));

test('tunnels reach VPP with their tables, and are read back with the numbers of those', async () => {
  const { vpp, agent, interfaces } = await start();
  await succeeding(mergeInto(agent, tunnelSite));
  const { tunnels, gpeTunnels, greTunnels } = await vpp.state();
  expect(tunnels).toMatchObject([{ encapVrfId: 21, decapNextIndex: 2 }]);
  expect(gpeTunnels.toSorted((a, b) => a.protocol - b.protocol)).toMatchObject([
    { local: '10.0.0.1', remote: '10.0.0.4', vni: 9, protocol: 1, encapVrfId: 21, decapVrfId: 22 },
    { vni: 10, protocol: 4, encapVrfId: 0, decapVrfId: 0 },
  ]);
  expect(greTunnels.map((each) => each.tunnel.outerTableId).sort()).toEqual([21, 23]);

  const state = await interfaces();
  for (const entry of tunnelSite['ietf-interfaces:interfaces'].interface)
    expect(state[entry.name]).toMatchObject(entry);
});

test.each([
  ['VXLAN', tunnel('t', { 'encap-vrf-id': 7 })],
  ['VXLAN-GPE', gpe('t', { 'encap-vrf-id': 7 })],
  ['VXLAN-GPE payload', gpe('t', { 'next-protocol': 'ipv4', 'decap-vrf-id': 7 })],
  ['GRE', gre('t', { 'outer-fib-id': 7 })],
])('the table of a %s tunnel cannot be deleted before it', async (_title, entry) => {
  const { agent, remove } = await start();
  await succeeding(mergeInto(agent, withTables([table(7, 'ipv4')], [entry])));
  expect(refusal(await agent.restconf.delete(tablePath(7, 'ipv4'))).message).toContain('needs the ipv4 table 7');
  await remove(interfacePath('t'));
  await remove(tablePath(7, 'ipv4'));
});

test.each([
  ['VXLAN-GPE', gpe, { vni: 10 }],
  ['GRE', gre, { dst: '10.0.0.9' }],
])('a changed %s tunnel keeps its address', async (_title, make, change) => {
  const { agent, merge, interfaces } = await start();
  await merge([make('t', {}, addressed('192.0.2.1/24'))]);
  await merge([make('t', change)]);
  expect((await interfaces()).t).toMatchObject(make('t', change, addressed('192.0.2.1/24')));
  await expectInStep(agent);
});

test("somebody else's tunnels are adopted if the model can describe them, and else only shown", async () => {
  async function prepare({ client }) {
    for (const more of [{}, { localPort: 4000 }])
      await client.call(api.vxlanGpeAddDelTunnelV2, { ...foreignGpe, ...more });
    for (const more of [{}, { key: 5 }, { type: api.GreTunnelType.teb }]) {
      await client.call(api.greTunnelAddDelV2, { isAdd: true, tunnel: { ...foreignGre, ...more } });
    }
  }
  const { vpp, configured, interfaces } = await start({ prepare });
  const typesOf = (entries) => Object.values(entries).flatMap(({ type }) => /^v3po:(.*)-tunnel/.exec(type)?.[1] ?? []);
  expect(typesOf(await configured()).sort()).toEqual(['gre', 'vxlan-gpe']);
  expect(typesOf(await interfaces()).sort()).toEqual(['gre', 'gre', 'gre', 'vxlan-gpe', 'vxlan-gpe']);
  expect(vpp.proxy.writes).toEqual([]);
});

describe('the interface that VPP keeps of a deleted VXLAN-GPE tunnel', () => {
  test('does not pass our tag on', async () => {
    const { vpp, merge, remove } = await start();
    await merge([gpe('t')]);
    await remove(interfacePath('t'));
    await vpp.client.call(api.vxlanGpeAddDelTunnelV2, foreignGpe);
    expect((await vpp.state()).interfaces).toMatchObject([{}, { tag: '' }]);
  });

  test.each(['t', longName])('does not make a newcomer ours, if somebody else has deleted %s', async (name) => {
    const { vpp, agent, send, merge, interfaces } = await start();
    await merge([gpe(name)]);
    const [ours] = (await vpp.state()).gpeTunnels;
    await vpp.client.call(api.vxlanGpeAddDelTunnelV2, { ...ours, isAdd: false });
    await vpp.client.call(api.vxlanGpeAddDelTunnelV2, foreignGpe);
    expect((await vpp.state()).interfaces).toMatchObject([{}, { tag: expect.stringMatching(/^yc/) }]);
    expect(refusal(await send([{ name, enabled: false }])).message).toContain('no longer has');

    for (let round = 0; round < 2; round++) {
      expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
      expect((await vpp.state()).gpeTunnels.map(({ local }) => local).sort()).toEqual(['10.0.0.1', '10.9.0.1']);
      expect((await interfaces())[name]).toMatchObject(gpe(name));
    }
  });

  test('is named again if the agent is killed after it has taken the tag off', async () => {
    const { vpp, agent, merge } = await start();
    await merge([gpe('t')]);
    expect(await vpp.killAgent(agent, 2, () => agent.restconf.delete(interfacePath('t')))).toBe(true);
    expect((await vpp.state()).interfaces).toMatchObject([{}, { tag: 'yc:t' }]);
  });
});

test('a VPP without the NSH plugin has nsh-proxy refused, with the reason', async () => {
  const { vpp, send } = await start();
  vpp.proxy.onRequest = (name) => (name === 'get_next_index' ? Retval.NO_SUCH_NODE2 : undefined);
  const reply = await send([tunnel('t', { 'decap-next': 'v3po:nsh-proxy' })]);
  expect(refusal(reply)).toMatchObject({
    tag: 'operation-not-supported',
    message: expect.stringContaining('NSH plugin'),
  });
  expect(vpp.proxy.writes).toEqual([]);
});

test.each([
  ['VXLAN-GPE without its payload', [gpe('x', { 'next-protocol': undefined })], /vni and next-protocol/],
  ['GRE without its container', [{ name: 'x', type: 'v3po:gre-tunnel' }], /with src and dst/],
  ['equal ends', [gre('x', { dst: '10.0.0.1' })], /src and dst must differ/],
  ['ends of two families', [gpe('x', { remote: '2001:db8::4' })], /local and remote must both be/],
  ['a group', [gpe('x', { remote: '239.1.1.1' })], /multicast/],
  ['a table of the other family', [gre('x', { src: 'a::1', dst: 'a::2', 'outer-fib-id': 7 })], /ipv6 table 7/],
  ['VXLAN-GPE over IPv6', [gpe('x', { local: 'a::1', remote: 'a::2' })], /must be IPv4/],
  ['a table for an IPv6 payload', [gpe('x', { 'next-protocol': 'ipv6', 'decap-vrf-id': 7 })], /must be 0 unless/],
  ['VXLAN-GPE that differs only in its table', [gpe('x'), gpe('y', { 'encap-vrf-id': 7 })], /VNI 9 .* is taken/],
  ['a second GRE tunnel with the same ends', [gre('x'), gre('y', { 'outer-fib-id': 0 })], /table 0 is taken/],
])('%s is refused before anything is written', async (_title, entries, message) => {
  const { vpp, agent } = await start();
  expect(refusal(await mergeInto(agent, withTables([table(7, 'ipv4')], entries))).message).toMatch(message);
  expect(vpp.proxy.writes).toEqual([]);
});
