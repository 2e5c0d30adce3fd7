import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, mergeInto, replaceIn, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { addressed, inTable, tablePath } from '../../vpp-interfaces/test/support/ip.ts';
import { tunnel } from '../../vpp-interfaces/test/support/network.ts';
import { l2vlan, trunk, vlan } from '../../vpp-interfaces/test/support/switching.ts';
import { start } from './support/agent.ts';
import { inbound, instancePath, inVrf, mapping, outbound, pool, port, ports, postRouting } from './support/site.ts';
import { sides, site, withNat } from './support/site.ts';

test('pools, mappings and sides reach VPP, and are read back from it', async () => {
  const { agent, nat, operational } = await start();
  await succeeding(mergeInto(agent, site));
  expect(await nat()).toEqual([
    '10.0.0.9:0 in 0 to 203.0.113.99:0 for 0',
    '10.44.0.5:80 in 44 to 203.0.113.8:8080 for 6',
    ...['10', '11', '20 in 44', '8', '9'].map((end) => `203.0.113.${end}`),
    'egress output',
    'private inside',
    'public outside',
  ]);
  expect((await operational('ietf-nat:nat'))['ietf-nat:nat']).toMatchObject(site['ietf-nat:nat']);
  expect(await operational('ietf-interfaces:interfaces/interface=egress/interface-nat:nat')).toMatchObject(
    sides(postRouting),
  );
});

const first = {
  pools: [pool(1, '203.0.113.1/32'), pool(2, '203.0.113.2/32')],
  mappings: [mapping(1, '10.0.0.1', '203.0.113.1', ports(22, 2222)), mapping(2, '10.0.0.2', '203.0.113.7')],
  interfaces: [port('a', inbound), port('b', outbound), port('c', { ...inbound, ...outbound })],
};
const second = {
  pools: [pool(1, '203.0.113.2/31'), pool(2, '203.0.113.1/32')],
  mappings: [mapping(1, '10.0.0.2', '203.0.113.7', ports(53, 53, 17))],
  interfaces: [port('a', outbound), port('b', postRouting), port('c', inbound)],
};

test('a change is made whole, or not at all if VPP refuses any of its writes', async () => {
  const { vpp, agent, merge, nat } = await start();
  await merge(first);
  const before = await nat();
  let count = 1;
  for (; ; count++) {
    vpp.proxy.requests = [];
    vpp.proxy.onWrite = (_name, number) => (number === count ? Retval.UNSPECIFIED : undefined);
    if ((await replaceIn(agent, withNat(second))).status === 204) break;
    expect([count, await nat()]).toEqual([count, before]);
  }
  expect(count).toBeGreaterThan(10);
  expect(await nat()).toEqual([
    '10.0.0.2:53 in 0 to 203.0.113.7:53 for 17',
    ...['1', '2', '3'].map((end) => `203.0.113.${end}`),
    'a outside',
    'b output',
    'c inside',
  ]);
});

test('another id for the instance keeps all that is in it', async () => {
  const { agent, merge, replace, nat } = await start();
  await merge(first);
  const before = await nat();
  await replace({ ...first, id: 2 });
  expect(await nat()).toEqual(before);
  await expectInStep(agent);
});

test('what means nothing to VPP does not make a restart write', async () => {
  const { vpp, agent, merge } = await start();
  const single = { 'start-port-number': 80, 'end-port-number': 80 };
  await merge({
    id: 7,
    name: 'edge',
    enable: true,
    type: 'ietf-nat:napt44',
    policy: [{ id: 3, 'external-ip-address-pool': [pool(8, '203.0.113.1/32'), pool(4, '203.0.113.0/32')] }],
    mappings: [
      mapping(0, '10.0.0.1', '203.0.113.1', { ...ports(80, 80), 'internal-src-port': single, type: undefined }),
    ],
    interfaces: [port('a', { inbound: { 'nat44-support': true, 'nat64-support': false, 'post-routing': false } })],
  });
  vpp.proxy.requests = [];
  await vpp.restartAgent(agent);
  expect(vpp.proxy.writes).toEqual([]);
  await expectInStep(agent);
});

test('bad input is refused with its cause, before any write', async () => {
  const { vpp, send } = await start();
  const entry = (more) => ({ mappings: [mapping(1, '10.0.0.1', '203.0.113.1', more)] });
  const pair = (other) => ({ mappings: [mapping(1, '10.0.0.1', '203.0.113.1'), other] });
  const range = { 'start-port-number': 1, 'end-port-number': 2 };
  const refused = [
    [{ enable: false }, 'operation-not-supported', 'enable cannot be false'],
    [{ type: 'ietf-nat:nat64' }, 'operation-not-supported', 'the only type'],
    [{ policy: [{ id: 1 }, { id: 2 }] }, 'in-use', 'one policy'],
    [{ pools: [pool(1, '10.0.0.0/8')] }, 'invalid-value', 'at most a /20'],
    [{ pools: [pool(1, '203.0.113.0/24'), pool(2, '203.0.113.9/32')] }, 'in-use', 'address 203.0.113.9'],
    [{ pools: [pool(1, '203.0.113.0/24', inVrf(3))] }, 'data-missing', 'table 3'],
    [entry(inVrf(3)), 'data-missing', 'table 3'],
    [entry({ type: 'dynamic-explicit' }), 'operation-not-supported', 'static'],
    [entry({ 'transport-protocol': 6 }), 'invalid-value', 'or none'],
    [entry(ports(1, 2, 132)), 'operation-not-supported', 'transport-protocol must be'],
    [entry({ ...ports(1, 2), 'internal-src-port': range }), 'operation-not-supported', 'not ranges'],
    [entry({ 'internal-src-address': '10.0.0.0/24' }), 'operation-not-supported', 'single address'],
    [entry({ 'internal-src-address': '2001:db8::1/128' }), 'operation-not-supported', 'NAT64'],
    [entry({ 'external-src-address': undefined }), 'invalid-value', 'needs external-src-address'],
    [entry({ lifetime: 5 }), 'unknown-element', 'lifetime'],
    [pair(mapping(2, '10.0.0.1', '203.0.113.2')), 'in-use', 'internal address 10.0.0.1'],
    [pair(mapping(2, '10.0.0.2', '203.0.113.1')), 'in-use', 'external address 203.0.113.1'],
    [{ interfaces: [port('a', { inbound: { 'nat64-support': true } })] }, 'operation-not-supported', 'NAT64'],
    [{ interfaces: [port('a', { outbound: { 'nat44-support': false } })] }, 'operation-not-supported', 'only NAT44'],
    [{ interfaces: [port('a', { inbound: { 'post-routing': true } })] }, 'operation-not-supported', 'outbound alone'],
    [{ interfaces: [port('a', { ...inbound, ...postRouting })] }, 'invalid-value', 'cannot also be inbound'],
  ];
  for (const [parts, tag, message] of refused) {
    expect(refusal(await send(parts))).toMatchObject({ tag, message: expect.stringContaining(message) });
  }
  expect(vpp.proxy.writes).toEqual([]);
});

test('there is one instance, and neither it nor a table can leave while it is needed', async () => {
  const { agent, send, merge } = await start();
  await merge({ tables: [3], pools: [pool(1, '203.0.113.1/32', inVrf(3))], interfaces: [port('a', inbound)] });
  expect(refusal(await send({ id: 2 })).tag).toBe('in-use');
  expect(refusal(await agent.restconf.delete(instancePath)).message).toContain('needs an instance');
  expect(refusal(await agent.restconf.delete(tablePath(3, 'ipv4'))).message).toContain('table 3');
});

const move = ['nat44_interface_add_del_feature', 'sw_interface_set_table', 'nat44_interface_add_del_feature'];

test('a tunnel keeps its side when its VNI changes, and leaves NAT while it changes its table', async () => {
  const { vpp, merge, nat } = await start();
  await merge({ tables: [3], interfaces: [tunnel('t', {}, { ...sides(outbound), ...addressed('203.0.113.1/24') })] });
  await merge({ interfaces: [tunnel('t', { vni: 2 })] });
  expect(await nat()).toEqual(['t outside']);
  vpp.proxy.requests = [];
  await merge({ interfaces: [{ name: 't', ...inTable(3) }] });
  expect(vpp.proxy.writes.filter((name) => !name.endsWith('address'))).toEqual(move);
});

test('so does a sub-interface, through its l2vlan entry', async () => {
  const { vpp, merge } = await start();
  await merge({ tables: [3], interfaces: [tunnel('t', {}, trunk(vlan(7))), l2vlan('t.7', sides(outbound))] });
  vpp.proxy.requests = [];
  await merge({ interfaces: [{ name: 't', ...trunk({ identifier: 7, routing: { 'ipv4-vrf-id': 3 } }) }] });
  expect(vpp.proxy.writes).toEqual(move);
});

const range = (address, more) => ({ firstIpAddress: address, lastIpAddress: address, ...more });

test.each([
  ['NAT44 is disabled', (client) => client.call(api.nat44EdPluginEnableDisable)],
  ['a pool loses an address', (client) => client.call(api.nat44AddDelAddressRange, range('203.0.113.9'))],
  [
    'an address moves to another table',
    async (client) => {
      for (const isAdd of [false, true])
        await client.call(api.nat44AddDelAddressRange, range('203.0.113.20', { isAdd }));
    },
  ],
  [
    'a mapping leads elsewhere',
    async (client, { mappings: [each] }) => {
      await client.call(api.nat44AddDelStaticMappingV2, each);
      await client.call(api.nat44AddDelStaticMappingV2, { ...each, isAdd: true, localIpAddress: '10.6.6.6' });
    },
  ],
  [
    'an interface gets the other side too',
    async (client, { sides: members }) => {
      for (const { swIfIndex } of members)
        await client.call(api.nat44InterfaceAddDelFeature, { swIfIndex, isAdd: true });
    },
  ],
])('drift is repaired when %s', async (_title, disturb) => {
  const { vpp, agent, nat } = await start();
  await succeeding(mergeInto(agent, site));
  const before = await nat();
  await disturb(vpp.client, (await vpp.state()).nat[0]);
  expect(await nat()).not.toEqual(before);
  expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
  expect(await nat()).toEqual(before);
});

test('a pool that has lost an address can be deleted', async () => {
  const { vpp, agent, merge, nat } = await start();
  await merge({ pools: [pool(1, '203.0.113.8/29')] });
  await vpp.client.call(api.nat44AddDelAddressRange, range('203.0.113.10'));
  await succeeding(agent.restconf.delete(instancePath));
  expect(await nat()).toBeUndefined();
});

test('pools that adjoin do not outlast a killed commit', async () => {
  const { vpp, agent, send, nat } = await start();
  const pools = [0, 1, 2, 3].map((end) => pool(end + 1, `203.0.113.${end}/32`));
  let count = 1;
  while (await vpp.killAgent(agent, count++, () => send({ pools }))) expect(await nat()).toBeUndefined();
  expect(count).toBe(7);
});

test('a mapping gets back the index that a killed commit has changed in its tag', async () => {
  const { vpp, agent } = await start();
  const numbered = (...indexes) =>
    withNat({ mappings: indexes.map((index, at) => mapping(index, `10.0.0.${at + 1}`, `203.0.113.${at + 1}`)) });
  await succeeding(replaceIn(agent, numbered(1)));
  const before = await vpp.state();
  expect(await vpp.killAgent(agent, 3, () => replaceIn(agent, numbered(2, 3)))).toBe(true);
  expect(await vpp.state()).toEqual(before);
});
