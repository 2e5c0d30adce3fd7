import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { expectInStep } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { bridged, bvi, domainPath, interfacePath, loopback, start, withMac } from './support/network.ts';
import { answering, crossConnected, fib, filter, forward, mac, mirroring, trunk, vlan } from './support/switching.ts';

const entryPath = (address) => `${domainPath('lan')}/l2-fib-table/l2-fib-entry=${address}`;

/** The members `a` and `b` of the domain `lan`. */
async function startLan(domain) {
  const network = await start();
  await network.merge([loopback('a', bridged('lan')), loopback('b', bridged('lan'))], [{ name: 'lan', ...domain }]);
  const indexes = await network.indexes();
  const [a, b] = ['a', 'b'].map((name) => indexes[`interface-context ${name}`]);
  return { ...network, a, b, bdId: indexes['bridge-domain-context lan'] };
}

test('L2 FIB and ARP entries are written, read in both trees, changed and deleted', async () => {
  const tables = { ...fib(forward(mac(1), 'a'), filter(mac(2))), ...answering(['2001:db8::7', mac(3)]) };
  const { vpp, agent, merge, remove, domains, b } = await startLan(tables);
  await merge([], [{ name: 'other', ...fib(filter(mac(5))) }]);
  expect(await domains()).toMatchObject({ lan: tables, other: fib(filter(mac(5))) });
  const { json } = await agent.restconf.get('/operational/v3po:bridge-domains/bridge-domain/lan');
  expect(json['bridge-domain']).toMatchObject([tables]);

  await merge([], [{ name: 'lan', ...fib(forward(mac(1), 'b', false)), 'arp-termination': false }]);
  await remove(entryPath(mac(2)));
  await remove(domainPath('other'));
  expect(await vpp.state()).toMatchObject({
    l2Fib: [{ mac: mac(1), swIfIndex: b, staticMac: false }],
    terminations: [],
  });
  await expectInStep(agent);
});

test('a learned address is state only, and learning may move an entry that is not static', async () => {
  const { vpp, agent, domains, a, b, bdId } = await startLan(fib(forward(mac(1), 'a', false)));
  // To the API, these look like what VPP has learned.
  await vpp.client.call(api.l2fibAddDel, { bdId, mac: mac(1), swIfIndex: b });
  await vpp.client.call(api.l2fibAddDel, { bdId, mac: mac(2), swIfIndex: a });
  await agent.restart({ 'reconcile.foreign': 'adopt' });
  await expectInStep(agent);
  expect((await domains()).lan).toMatchObject(fib(forward(mac(1), 'b', false), forward(mac(2), 'a', false)));
  expect((await agent.restconf.get(`${entryPath(mac(2))}?content=config`)).status).toBe(404);
});

test("somebody else's entries and mirrors are shown and left alone", async () => {
  const { vpp, agent, domains, interfaces, a, b, bdId } = await startLan({ 'arp-termination': true });
  await vpp.client.call(api.l2fibAddDel, { bdId, mac: mac(1), swIfIndex: a, staticMac: true });
  await vpp.client.call(api.bdIpMacAddDel, { isAdd: true, entry: { bdId, ip: '192.0.2.7', mac: mac(1) } });
  await vpp.client.call(api.swInterfaceSpanEnableDisable, { swIfIndexFrom: a, swIfIndexTo: b, state: 2 });
  expect(await agent.get(Reconciler).reconcile()).toEqual({ steps: [], problems: [] });
  expect((await domains()).lan).toMatchObject({ ...fib(forward(mac(1), 'a')), ...answering(['192.0.2.7', mac(1)]) });
  expect((await interfaces()).b).toMatchObject(mirroring({ a: 'transmit' }));
});

test("a new domain does not inherit a deleted one's entries", async () => {
  const { vpp, merge } = await start();
  await vpp.client.call(api.bridgeDomainAddDelV2, { bdId: 5 });
  await vpp.client.call(api.l2fibAddDel, { bdId: 5, mac: mac(1), filterMac: true });
  await vpp.client.call(api.bridgeDomainAddDelV2, { bdId: 5, isAdd: false });
  await merge([], [{ name: 'lan' }]);
  expect((await vpp.state()).l2Fib).toEqual([]);
});

test("an entry may lead to the BVI, but cannot replace the BVI's own", async () => {
  const { agent, send, merge, domains } = await startLan(fib(filter(mac(1))));
  expect(refusal(await send([loopback('gw', { ...withMac(mac(1)), ...bvi('lan') })])).tag).toBe('in-use');
  await merge(
    [loopback('gw', { ...withMac(mac(2)), ...bvi('lan') })],
    [{ name: 'lan', ...fib(forward(mac(3), 'gw')) }],
  );
  expect(refusal(await send([], [{ name: 'lan', ...fib(filter(mac(2))) }])).tag).toBe('in-use');
  const entries = (await domains()).lan['l2-fib-table']['l2-fib-entry'];
  expect(entries.filter((entry) => entry['bridged-virtual-interface'])).toHaveLength(2);
  await expectInStep(agent);
});

test('what VPP would get wrong is refused before anything is written', async () => {
  const { vpp, agent, send, merge } = await startLan(fib(forward(mac(1), 'a')));
  await merge([loopback('c', { ...crossConnected('d'), ...mirroring({ b: 'both' }) }), loopback('d')]);
  const inLan = (more) => () => send([], [{ name: 'lan', ...more }]);
  const gre = { name: 'gre', type: 'v3po:gre-tunnel', 'v3po:gre': { src: '10.0.0.1', dst: '10.0.0.2' } };
  const without = (path) => () => agent.restconf.delete(path);
  vpp.proxy.requests = [];
  for (const [request, cause] of [
    [inLan(fib(forward(mac(2), 'nope'))), '"nope", which is not configured'],
    [inLan(fib(forward(mac(2), 'c'))), 'must be a member of this domain'],
    [inLan(fib(forward(mac(2), undefined))), 'needs an outgoing-interface'],
    [inLan(fib(filter('02:00'))), 'six octets'],
    [inLan(answering(['192.0.2.7', '02'])), 'six octets'],
    [inLan(answering(['192.0.2.7', mac(1)], ['192.0.2.7', mac(2)])), 'the answer for 192.0.2.7'],
    [() => send([loopback('d', crossConnected('d.99999999999'))]), 'not configured'],
    [() => send([loopback('d', mirroring({ 'd.1': 'both' }))]), '"d.1", which is not configured'],
    [() => send([loopback('d', mirroring({ d: 'both' }))]), 'cannot mirror itself'],
    [() => send([{ ...gre, ...bridged('lan') }]), 'cannot switch frames'],
    [() => send([gre, loopback('d', crossConnected('gre'))]), 'cannot switch frames'],
    [without(`${interfacePath('a')}/v3po:l2`), 'must be a member of this domain'],
    [without(interfacePath('a')), '"a", which is not configured'],
    [without(interfacePath('b')), '"b", which is not configured'],
    [without(interfacePath('d')), '"d", which is not configured'],
  ]) {
    expect(refusal(await request()).message).toContain(cause);
  }
  expect(vpp.proxy.writes).toEqual([]);
});

test('members become a pair of cross-connects one after the other, and go in one commit', async () => {
  const { vpp, agent, merge, remove, interfaces, a, b } = await startLan();
  await merge([loopback('a', crossConnected('b'))]);
  await merge([loopback('b', crossConnected('a'))]);
  const { domains, crossConnects } = await vpp.state();
  expect(domains).toMatchObject([{ swIfDetails: [] }]);
  expect(crossConnects).toContainEqual({ rxSwIfIndex: a, txSwIfIndex: b });
  expect(await interfaces()).toMatchObject({ a: crossConnected('b'), b: crossConnected('a') });
  await expectInStep(agent);
  await remove('/data/ietf-interfaces:interfaces');
  expect((await vpp.state()).crossConnects).toEqual([]);
});

test('a peer with a high index has had a mode before frames are sent to it, and keeps the one that it has', async () => {
  const { vpp, agent, merge, indexes } = await startLan();
  await merge([loopback('c', trunk(...Array.from({ length: 110 }, (_, index) => vlan(index + 1))))]);
  // VPP hands out freed indexes again, so the parent's may be above them all.
  const [last, lastButOne, lower] = Object.entries(await indexes())
    .filter(([key]) => key.startsWith('interface-context c.'))
    .sort(([, a], [, b]) => b - a)
    .map(([key]) => Number(key.split('.')[1]));
  vpp.proxy.requests = [];
  await merge([loopback('c', trunk({ identifier: lower, l2: { 'xconnect-outgoing-interface': `c.${last}` } }))]);
  expect(vpp.proxy.writes).toEqual(['sw_interface_set_l2_bridge', 'sw_interface_set_l2_xconnect']);

  const member = trunk({ identifier: lastButOne, l2: { 'bridge-domain': 'lan' } });
  await merge([loopback('c', member), loopback('a', crossConnected(`c.${lastButOne}`))]);
  await merge([loopback('b', crossConnected(`c.${lastButOne}`))]);
  await expectInStep(agent);
});

test('a sub-interface is mirrored as a port of the switch while both ends switch', async () => {
  const { vpp, agent, merge, remove } = await startLan();
  const mirrors = async () => (await vpp.state()).mirrors;
  await merge([loopback('c', trunk(vlan(10))), loopback('b', mirroring({ 'c.10': 'receive' }))]);
  expect(await mirrors()).toMatchObject([{ state: 1, isL2: false }]);
  await merge([loopback('c', trunk(vlan(10, { l2: { 'bridge-domain': 'lan' } })))]);
  expect(await mirrors()).toMatchObject([{ state: 1, isL2: true }]);
  await merge([loopback('b', mirroring({ 'c.10': 'transmit' }))]);
  await expectInStep(agent);
  await remove(`${interfacePath('b')}/v3po:l2`);
  expect(await mirrors()).toMatchObject([{ state: 2, isL2: false }]);
  await remove(`${interfacePath('b')}/v3po:span`);
  expect(await mirrors()).toEqual([]);
});

test('deleting a mirror whose source is gone leaves nothing for the next interface with its index', async () => {
  const { vpp, merge, remove, a } = await startLan();
  await merge([loopback('b', mirroring({ a: 'both' }))]);
  await vpp.client.call(api.deleteLoopback, { swIfIndex: a });
  await remove(`${interfacePath('b')}/v3po:span`);
  expect((await vpp.state()).mirrors).toEqual([]);
});
