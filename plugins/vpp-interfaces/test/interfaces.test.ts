import { expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { refusal, replay, simulatorTest } from '../../../test/support/vpp.ts';
import { hasTaps } from './support/devices.ts';
import {
  bridged,
  bvi,
  interfacePath,
  longName,
  loopback,
  nic,
  physical,
  site,
  start,
  tunnel,
  withMac,
} from './support/network.ts';

test('the Postman collection passes, and leaves VPP as it was', async () => {
  const { vpp, agent } = await start();
  const before = await vpp.state();
  const collection = JSON.parse(readFileSync(new URL('../postman_collection.json', import.meta.url), 'utf8'));
  const file = join(temporaryFolder(), 'collection.json');
  writeFileSync(file, JSON.stringify({ item: collection.item.filter(({ name }) => hasTaps || !name.endsWith('TAP')) }));
  await replay(file, agent);
  expect(await vpp.state()).toEqual(before);
});

test('what is configured is read back from VPP', async () => {
  const { merge, interfaces, domains, indexes } = await start();
  await merge(...site);
  const state = await interfaces();
  expect(state.rome).toEqual({
    name: 'rome',
    type: 'v3po:vxlan-tunnel',
    enabled: true,
    'admin-status': 'up',
    'oper-status': 'up',
    'if-index': (await indexes())['interface-context rome'] + 1,
    'phys-address': expect.stringMatching(/^02:fe:/),
    'v3po:vxlan': { src: '2001:db8::1', dst: '2001:db8::2', vni: 1, 'encap-vrf-id': 0, 'decap-next': 'v3po:l2-input' },
    ...bridged('lan', { 'split-horizon-group': 3, 'bridged-virtual-interface': false }),
  });
  expect(state.gateway).toMatchObject({ ...withMac('02:00:00:00:00:aa'), ...bvi('lan') });
  expect(state[longName]).toMatchObject({ 'admin-status': 'down', 'phys-address': expect.stringMatching(/^02:79:/) });
  expect(state.local0).toMatchObject({ 'admin-status': 'up', 'if-index': 1, ...bridged(longName) });
  expect(await domains()).toMatchObject({ lan: { learn: false, flood: true }, [longName]: { learn: true } });
});

test('state follows VPP, not the configuration', async () => {
  const { vpp, agent, merge } = await start();
  await merge([loopback('lo')]);
  await vpp.cli('set interface state loop0 down');
  for (const path of [interfacePath('lo'), '/data/ietf-interfaces:interfaces-state/interface=lo']) {
    expect((await agent.restconf.get(`${path}/admin-status`)).json).toEqual({ 'ietf-interfaces:admin-status': 'down' });
  }
});

test('a read costs one dump for each type of interface, and a read of one entry asks only for what that has', async () => {
  const { vpp, agent, merge } = await start();
  await merge(...site);
  async function dumpsFor(path) {
    vpp.proxy.requests = [];
    expect((await agent.restconf.get(path)).status).toBe(200);
    return vpp.proxy.requests.filter((name) => /^(sw_interface|vxlan_.*|gre_.*)_dump$/.test(name)).sort();
  }
  // The second asks for one interface's sub-interfaces, by their names.
  const interfaceDumps = ['sw_interface_dump', 'sw_interface_dump'];
  expect(await dumpsFor('/data')).toEqual([...interfaceDumps, 'vxlan_tunnel_v2_dump']);
  expect(await dumpsFor(interfacePath('gateway'))).toEqual(interfaceDumps);
});

test('a description or a trap setting is stored, and sends nothing', async () => {
  const { vpp, merge, configured } = await start();
  const stored = { description: 'text', 'link-up-down-trap-enable': 'enabled' };
  vpp.proxy.requests = [];
  await merge([physical('local0', stored)]);
  expect(vpp.proxy.requests).toEqual([]);
  expect((await configured()).local0).toMatchObject(stored);
});

test('changing the VNI of a bridged tunnel leaves it in its bridge domain, and down', async () => {
  const { merge, interfaces } = await start();
  const rest = { enabled: false, ...bridged('lan', { 'split-horizon-group': 2 }) };
  await merge([tunnel('t', {}, rest)], [{ name: 'lan' }]);
  await merge([tunnel('t', { vni: 2 })]);
  expect((await interfaces()).t).toMatchObject(tunnel('t', { vni: 2 }, rest));
});

test('two tunnels swap their destinations in one commit', async () => {
  const { merge, interfaces } = await start();
  await merge([tunnel('a', { dst: '10.0.0.2' }), tunnel('b', { dst: '10.0.0.3' })]);
  const [a, b] = [tunnel('a', { dst: '10.0.0.3' }), tunnel('b', { dst: '10.0.0.2' })];
  await merge([a, b]);
  expect(await interfaces()).toMatchObject({ a, b });
});

test('an interface changes its type', async () => {
  const { vpp, agent, merge } = await start();
  await merge([loopback('x')]);
  expect((await agent.restconf.put(interfacePath('x'), { 'ietf-interfaces:interface': [tunnel('x')] })).status).toBe(
    204,
  );
  expect((await vpp.state()).interfaces).toMatchObject([{}, { interfaceDevType: 'VXLAN', tag: 'yc:x' }]);
});

test("a bridge domain's switches change in place", async () => {
  const { vpp, merge, domains } = await start();
  await merge([loopback('lo', bridged('lan'))], [{ name: 'lan' }]);
  const lan = { name: 'lan', flood: false, forward: false, learn: false, 'unknown-unicast-flood': false };
  vpp.proxy.requests = [];
  await merge([], [{ ...lan, 'arp-termination': true }]);
  expect(vpp.proxy.writes).toEqual(['bridge_flags', 'bridge_flags']);
  expect(await domains()).toEqual({ lan: { ...lan, 'arp-termination': true } });
});

test("300 bridge domains made at once take none of somebody else's ids", async () => {
  const { vpp, merge, domains } = await start();
  for (const bdId of [1, 2, 100]) await vpp.client.call(api.bridgeDomainAddDelV2, { bdId });
  const names = Array.from({ length: 300 }, (_, index) => `bd${index}`);
  await merge(
    [],
    names.map((name) => ({ name })),
  );
  const foreign = ['bridge-domain-1', 'bridge-domain-2', 'bridge-domain-100'];
  expect(Object.keys(await domains()).sort()).toEqual([...names, ...foreign].sort());
});

simulatorTest('a NIC is adopted and configured, and set down when its configuration is deleted', async () => {
  const { agent, merge, remove, configured, interfaces } = await start({ nics: [nic] });
  expect(Object.values(await configured())).toEqual(
    expect.arrayContaining([physical('local0', { enabled: false }), physical(nic, { enabled: false })]),
  );
  const reply = await agent.restconf.put('/config/ietf-interfaces:interfaces/interface/GigabitEthernet0%2F8%2F0', {
    interface: [physical(nic, { enabled: 'true', ethernet: { mtu: 1234 } })],
  });
  expect(reply.status).toBe(200);
  expect((await interfaces())[nic]).toMatchObject({ 'oper-status': 'up', 'v3po:ethernet': { mtu: 1234 } });

  await remove(interfacePath(nic));
  expect((await interfaces())[nic]).toMatchObject({ 'admin-status': 'down' });
  await merge([physical(nic)]);
  expect((await interfaces())[nic]).toMatchObject({ 'admin-status': 'up' });
});

test('a loopback needs no container, and an empty one changes nothing', async () => {
  const { vpp, agent, merge, remove, configured, interfaces } = await start();
  const bare = { name: 'lo', type: 'v3po:loopback' };
  await merge([bare]);
  expect((await interfaces()).lo).toMatchObject({ ...bare, 'phys-address': expect.stringMatching(/^02:79/) });

  vpp.proxy.requests = [];
  await agent.restart();
  expect((await configured()).lo).toEqual(bare);
  await merge([loopback('lo')]);
  await remove(`${interfacePath('lo')}/v3po:loopback`);
  expect(vpp.proxy.writes).toEqual([]);

  await remove(interfacePath('lo'));
  expect(Object.keys(await interfaces())).toEqual(['local0']);
});

const unsupported = 'operation-not-supported';

test.each([
  ['a type that is not implemented', { name: 'x', type: 'iana-if-type:atm' }, unsupported, /atm is not implemented/],
  ['a node that is not implemented', loopback('x', { 'v3po:bond': {} }), 'unknown-element', /bond/],
  ['a NIC that VPP lacks', physical('x'), 'invalid-value', /no physical interface "x"/],
  ['a short MAC address', loopback('x', withMac('02:00')), 'invalid-value', /six octets/],
  ['a MAC address of zeros', loopback('x', withMac('00:00:00:00:00:00')), 'invalid-value', /zero/],
  ['a tunnel without its container', { name: 'x', type: 'v3po:vxlan-tunnel' }, 'invalid-value', /src, dst and vni/],
  ['a tunnel without a VNI', tunnel('x', { vni: undefined }), 'invalid-value', /src, dst and vni/],
  ['ends of two families', tunnel('x', { dst: '2001:db8::2' }), 'invalid-value', /both be IPv4/],
  ['a multicast destination', tunnel('x', { dst: '239.1.1.1' }), 'invalid-value', /multicast/],
  ['ends that VPP would misread', tunnel('x', { src: '::1', dst: '::2' }), 'invalid-value', /::\/96/],
  ['a table that is not configured', tunnel('x', { 'encap-vrf-id': 7 }), 'data-missing', /ipv4 table 7/],
  ['local0 as a BVI, which crashes VPP', physical('local0', bvi('lan')), 'invalid-value', /without a MAC address/],
  ['an MTU on local0', physical('local0', { 'v3po:ethernet': { mtu: 1500 } }), 'operation-failed', /FEATURE_DISABLED/],
  ['a second BVI', loopback('x', bvi('lan')), 'in-use', /role of BVI in "lan" is taken/],
])('%s is refused, and changes nothing', async (_title, entry, tag, message) => {
  const { vpp, send, merge } = await start();
  await merge([loopback('gateway', bvi('lan'))], [{ name: 'lan' }]);
  const before = await vpp.state();
  expect(refusal(await send([entry]))).toMatchObject({ tag, message: expect.stringMatching(message) });
  expect(await vpp.state()).toEqual(before);
});
