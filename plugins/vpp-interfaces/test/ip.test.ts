import { describe, expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import {
  configurationOf,
  expectInStep,
  mergeInto,
  succeeding,
  testLifecycle,
} from '../../../test/support/lifecycle.ts';
import { refusal, replay } from '../../../test/support/vpp.ts';
import { vppInterfaces } from '../src/index.ts';
import { addressed, adoptedIpSite, inTable, ipSite, table, tablePath, withTables } from './support/ip.ts';
import { interfacePath, loopback, physical, start, tunnel } from './support/network.ts';

const linksIn = async (vpp) =>
  (await vpp.state()).links.map(({ vrfId, addresses }) => `${vrfId}: ${addresses.join(' ')}`).sort();

async function startSite() {
  const network = await start();
  await succeeding(mergeInto(network.agent, ipSite));
  return network;
}

describe('tables, addresses, neighbours and MTUs', () => {
  testLifecycle([vppInterfaces], ipSite, adoptedIpSite);
});

test('VPP gets what is configured', async () => {
  const { vpp } = await startSite();
  const { tables, neighbors, interfaces } = await vpp.state();
  expect(await linksIn(vpp)).toEqual(['0: ', '0: 192.0.2.1/24', '7: 192.0.2.1/24 192.0.2.2/24', '7: 2001:db8:1::1/64']);
  expect(tables.filter(({ tableId }) => tableId === 7)).toEqual([
    { tableId: 7, isIp6: false, name: 'blue' },
    { tableId: 7, isIp6: true, name: 'ipv6-VRF:7' },
  ]);
  expect(neighbors.map(({ ipAddress, flags }) => [ipAddress, flags]).sort()).toEqual([
    ['192.0.2.9', 1],
    ['2001:db8:1::9', 1],
  ]);
  expect(interfaces.find(({ tag }) => tag === 'yc:edge').mtu).toEqual([9000, 1400, 1300, 0]);
});

test('an interface that has addresses moves to another table, and back to table 0', async () => {
  const { vpp, agent, remove } = await startSite();
  await succeeding(mergeInto(agent, withTables([table(8, 'ipv4')], [loopback('edge', inTable(8))])));
  expect(await linksIn(vpp)).toContain('8: 192.0.2.1/24 192.0.2.2/24');
  expect(await linksIn(vpp)).toContain('7: 2001:db8:1::1/64');

  await succeeding(mergeInto(agent, withTables([], [loopback('core', inTable(7))])));
  await remove(`${interfacePath('edge')}/v3po:routing`);
  expect(await linksIn(vpp)).toEqual(['0: ', '0: 192.0.2.1/24 192.0.2.2/24', '0: 2001:db8:1::1/64', '7: 192.0.2.1/24']);
  await expectInStep(agent);
});

test('two interfaces with one subnet swap their tables in one commit', async () => {
  const { vpp, merge } = await startSite();
  await merge([loopback('edge', inTable(0)), loopback('core', inTable(7))]);
  expect(await linksIn(vpp)).toEqual(expect.arrayContaining(['0: 192.0.2.1/24 192.0.2.2/24', '7: 192.0.2.1/24']));
});

test('a renamed table and a changed VNI keep what is in them', async () => {
  const { vpp, agent, merge } = await startSite();
  await merge([tunnel('far', {}, { ...inTable(7), ...addressed('10.7.0.1/30') })]);
  const before = await linksIn(vpp);
  await succeeding(mergeInto(agent, withTables([table(7, 'ipv4', { name: 'green' })], [tunnel('far', { vni: 2 })])));
  expect(await linksIn(vpp)).toEqual(before);
  expect((await vpp.state()).tables).toContainEqual({ tableId: 7, isIp6: false, name: 'green' });
});

test('a table that is in use cannot be deleted, and table 0 can come and go', async () => {
  const { vpp, agent, remove } = await startSite();
  const before = await vpp.state();
  expect(refusal(await agent.restconf.delete(tablePath(7, 'ipv4')))).toMatchObject({
    tag: 'data-missing',
    path: expect.stringMatching(/name='edge'.*ipv4-vrf-id$/),
  });
  await succeeding(mergeInto(agent, withTables([table(0, 'ipv4', { name: 'main' })])));
  await expectInStep(agent);
  await remove(tablePath(0, 'ipv4'));
  expect(await vpp.state()).toEqual(before);
});

test("somebody else's table can be configured under its name, and a failed commit leaves it to them", async () => {
  const { vpp, agent } = await start();
  await vpp.client.call(api.ipTableAddDelV2, { table: { tableId: 9, name: 'theirs' } });
  const before = await vpp.state();
  const renaming = await mergeInto(agent, withTables([table(9, 'ipv4', { name: 'ours' })]));
  expect(refusal(renaming)).toMatchObject({ tag: 'in-use', message: expect.stringContaining('"theirs"') });

  const data = withTables([table(9, 'ipv4')], [loopback('x', inTable(9))]);
  vpp.proxy.onWrite = (name) => (name === 'sw_interface_set_table' ? -1 : undefined);
  expect((await mergeInto(agent, data)).status).toBe(500);
  expect(await vpp.state()).toEqual(before);

  vpp.proxy.onWrite = () => undefined;
  await succeeding(mergeInto(agent, data));
  await expectInStep(agent);
});

test('state comes from VPP, and what somebody else has added is shown and left alone', async () => {
  const { vpp, agent, send, indexes, interfaces } = await startSite();
  const swIfIndex = (await indexes())['interface-context core'];
  const configuration = await configurationOf(agent);
  await vpp.client.call(api.swInterfaceAddDelAddress, { swIfIndex, isAdd: true, prefix: '198.51.100.1/28' });
  const learned = { swIfIndex, ipAddress: '192.0.2.77', macAddress: '02:00:00:00:00:77' };
  await vpp.client.call(api.ipNeighborAddDel, { isAdd: true, neighbor: learned });

  const state = {
    forwarding: true,
    mtu: 9000,
    address: [
      { ip: '192.0.2.1', 'prefix-length': 24, origin: 'static' },
      { ip: '198.51.100.1', 'prefix-length': 28, origin: 'static' },
    ],
    neighbor: [{ ip: '192.0.2.77', 'link-layer-address': '02:00:00:00:00:77', origin: 'dynamic' }],
  };
  const { core } = await interfaces();
  expect(core['ietf-ip:ipv4']).toEqual(state);
  expect(core['ietf-ip:ipv6'].address).toEqual([
    { ip: expect.stringMatching(/^fe80::/), 'prefix-length': 64, origin: 'link-layer' },
  ]);
  const old = await agent.restconf.get('/data/ietf-interfaces:interfaces-state/interface=core/ietf-ip:ipv4');
  expect(old.json).toEqual({ 'ietf-ip:ipv4': state });

  await expectInStep(agent);
  expect(await configurationOf(agent)).toEqual(configuration);
  const moving = await mergeInto(agent, withTables([table(8, 'ipv4')], [loopback('core', inTable(8))]));
  expect(refusal(moving)).toMatchObject({ tag: 'in-use', message: expect.stringContaining('not configured here') });
  expect(await linksIn(vpp)).toContain('0: 192.0.2.1/24 198.51.100.1/28');
  expect(refusal(await send([loopback('x', addressed('198.51.100.9/24'))]))).toMatchObject({
    tag: 'in-use',
    message: expect.stringContaining('198.51.100.9/24 overlaps'),
  });
});

test('what is changed behind its back, the agent puts right', async () => {
  const { vpp, agent, indexes } = await startSite();
  const before = await vpp.state();
  const swIfIndex = (await indexes())['interface-context edge'];
  const { client } = vpp;
  await client.call(api.swInterfaceAddDelAddress, { swIfIndex, delAll: true });
  await client.call(api.swInterfaceIp6EnableDisable, { swIfIndex, enable: false });
  await client.call(api.swInterfaceSetTable, { swIfIndex, vrfId: 0 });
  await client
    .call(api.swInterfaceAddDelAddress, { swIfIndex, isAdd: true, prefix: '192.0.2.2/32' })
    .catch(() => undefined);
  await client.call(api.swInterfaceSetMtu, { swIfIndex, mtu: [9000, 1000, 0, 0] });
  const neighbor = { swIfIndex, flags: 1, ipAddress: '192.0.2.9', macAddress: '02:00:00:00:00:66' };
  await client.call(api.ipNeighborAddDel, { isAdd: true, neighbor });
  expect((await agent.restconf.post('/operations/yangcomb-agent:reconcile')).status).toBeLessThan(300);
  expect(await vpp.state()).toEqual(before);
});

const ipv4 = (content) => loopback('x', { 'ietf-ip:ipv4': content });
const unsupported = 'operation-not-supported';

test.each([
  ['a table that is not configured', loopback('x', inTable(9)), 'data-missing', /ipv4 table 9/],
  ["the other family's table", loopback('x', { 'v3po:routing': { 'ipv6-vrf-id': 8 } }), 'data-missing', /ipv6 table 8/],
  ["another interface's address", loopback('x', addressed('192.0.2.1/32')), 'in-use', /192.0.2.1 in table 0 is taken/],
  ['IPv6 on local0', physical('local0', { 'ietf-ip:ipv6': {} }), 'invalid-value', /local0/],
  ['an address on local0', physical('local0', addressed('10.0.0.1/8')), 'invalid-value', /local0/],
  ['a multicast address', loopback('x', addressed('224.0.0.1/24')), 'invalid-value', /multicast/],
  ['a link-local address', loopback('x', addressed('fe80::1/64')), unsupported, /link-local/],
  ['a netmask with a gap', ipv4({ address: [{ ip: '10.0.0.1', netmask: '255.0.255.0' }] }), 'invalid-value', /gaps/],
  [
    'a short MAC address',
    ipv4({ neighbor: [{ ip: '10.0.0.1', 'link-layer-address': '02:00' }] }),
    'invalid-value',
    /six/,
  ],
  ['a disabled family', ipv4({ enabled: false }), unsupported, /delete ipv4/],
  ['a host that does not forward', ipv4({ forwarding: false }), unsupported, /always forwards/],
  ['autoconfiguration', loopback('x', { 'ietf-ip:ipv6': { autoconf: {} } }), 'unknown-element', /autoconf/],
])('%s is refused before anything is written', async (_name, entry, tag, message) => {
  const { vpp, agent, send } = await startSite();
  await succeeding(mergeInto(agent, withTables([table(8, 'ipv4')])));
  vpp.proxy.requests = [];
  expect(refusal(await send([entry]))).toMatchObject({ tag, message: expect.stringMatching(message) });
  expect(vpp.proxy.writes).toEqual([]);
});

test('the Postman collection works', async () => {
  await replay(new URL('../ip.postman_collection.json', import.meta.url), (await start()).agent);
});
