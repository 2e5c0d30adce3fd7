import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { prefixEid } from '../../../packages/vpp-sim/test/support/areas/lisp.ts';
import { expectInStep, mergeInto } from '../../../test/support/lifecycle.ts';
import { timeOut, timeoutMs } from '../../../test/support/time-outs.ts';
import { refusal, replay } from '../../../test/support/vpp.ts';
import { loopback } from '../../vpp-interfaces/test/support/network.ts';
import { adjacent, away, eid, featuresPath, home, inVrf, local, prefix, remote, site, start } from './support/site.ts';
import { uplink, vrfPath, withFeatures, withNetwork } from './support/site.ts';

const textOf = ({ address }) => address.prefix ?? address.mac;
const eidsIn = ({ mappings }) => mappings.filter(({ vni }) => vni === 12).map(({ seid }) => textOf(seid));
const adjacenciesIn = ({ adjacencies }) => adjacencies[12]?.map(({ leid, reid }) => `${textOf(leid)} ${textOf(reid)}`);
const both = ['172.20.0.0/24 172.21.0.0/16', '02:00:00:00:41:01 02:00:00:00:41:02'];
const vrfIn = (features) => features['eid-table']['vni-table'].at(-1)['vrf-subtable'];
const remotesIn = (features) => vrfIn(features)['remote-mappings']['remote-mapping'];

test('the Postman collection runs', async () => {
  await replay(new URL('../postman_collection.json', import.meta.url), (await start(null)).agent);
});

test('VPP gets what is configured, and state shows it without the key', async () => {
  const { inVpp, shown } = await start();
  const lisp = await inVpp();
  expect(lisp).toMatchObject({
    ...{ isEnabled: true, isSrcDst: true, isProbing: true, isRegistering: true, petr: '3fff::9', itrRlocs: 'uplinks' },
    sets: [{ lsName: 'uplinks', locators: [{ priority: 1, weight: 0 }] }],
    tables: [{ vni: 0 }, { vni: 12, dpTable: 41 }],
    domains: [{ vni: 12 }],
    resolvers: [{ ipAddress: '198.51.100.53' }],
    servers: [{ ipAddress: '198.51.100.54' }],
  });
  expect(eidsIn(lisp)).toHaveLength(6);
  expect(adjacenciesIn(lisp)).toEqual(both);

  const features = await shown();
  expect(features).toMatchObject({ 'pitr-cfg': { 'locator-set': 'N/A' }, 'map-register': { ttl: 45 } });
  expect(vrfIn(features)['local-mappings']['local-mapping']).toContainEqual(
    local('home', home, { 'hmac-key': { 'key-type': 'sha-256-128-key' } }),
  );
  expect(remotesIn(features)).toMatchObject([
    { id: 'away', rlocs: { locator: [{ priority: 1 }, { weight: 0 }] }, ...adjacent('out', home, away) },
    { id: 'void', 'map-reply': { 'map-reply-action': 'drop' } },
  ]);
});

test.each([
  ['the VNI of the tunnel underneath', { 'ietf-interfaces:interfaces': { interface: [uplink(42)] } }],
  [
    'a locator',
    withFeatures({
      'locator-sets': { 'locator-set': [{ name: 'uplinks', interface: [{ 'interface-ref': 'rloc', weight: 9 }] }] },
    }),
  ],
  ['the mode', withFeatures({ 'map-request-mode': { mode: 'destination-only' } })],
  ['the proxy ETR', withFeatures({ 'petr-cfg': { 'petr-address': '3fff::8' } })],
  ['a key', inVrf([local('home', home, { 'hmac-key': { 'key-type': 'sha-1-96-key' } })])],
  ['an RLOC', inVrf([], [remote('away', away, { rlocs: { locator: [{ address: '198.51.100.3' }] } })])],
])('a change of %s keeps everything', async (_, change) => {
  const { agent, merge, inVpp } = await start();
  await merge(change);
  expect(adjacenciesIn(await inVpp())).toEqual(both);
  await expectInStep(agent);
});

test("values that are set to VPP's own, and an EID in another form, are no drift", async () => {
  const { agent, merge } = await start();
  const host = { 'address-type': 'ietf-lisp-address-types:ipv4-prefix-afi', 'ipv4-prefix': '172.23.0.1/32' };
  await merge(inVrf([], [remote('host', host, { 'map-reply': { 'map-reply-action': 'no-action' } })]));
  await merge(withNetwork(0, { 'vrf-subtable': { 'table-id': 0 } }));
  await merge(withNetwork(13, {}));
  await merge(withFeatures({ 'pitr-cfg': { 'locator-set': 'N/A' }, 'rloc-probe': { enabled: false } }));
  await expectInStep(agent);
});

test('a proxy ITR needs no local mapping, and hides none once it is a tunnel router again', async () => {
  const { agent, merge, remove, inVpp } = await start();
  await remove(`${featuresPath}/map-request-mode`);
  await merge(withFeatures({ 'pitr-cfg': { 'locator-set': 'uplinks' } }));
  const far = prefix('172.24.0.0/16');
  await merge(inVrf([], [remote('far', far, adjacent('any', prefix('0.0.0.0/0'), far))]));
  expect(await inVpp()).toMatchObject({ pitr: 'uplinks', adjacencies: { 12: { length: 3 } } });
  await expectInStep(agent);

  await remove(`${vrfPath}/remote-mappings/remote-mapping=far/adjacencies`);
  await remove(`${featuresPath}/pitr-cfg`);
  await merge(inVrf([local('next', prefix('172.25.0.0/16'))]));
  expect(eidsIn(await inVpp())).toContain('172.25.0.0/16');
  expect(adjacenciesIn(await inVpp())).toEqual(both);
  await expectInStep(agent);
});

test('the proxy ETR is not taken for the mapping whose place it has', async () => {
  const { agent, merge, remove, inVpp, shown } = await start();
  await remove(`${featuresPath}/petr-cfg`);
  await remove(`${vrfPath}/remote-mappings/remote-mapping=void`);
  await merge(withFeatures({ 'petr-cfg': { 'petr-address': '3fff::9' } }));
  expect(eidsIn(await inVpp())).toContain('172.22.0.9/32');
  expect(remotesIn(await shown()).map(({ id }) => id)).toEqual(['away']);
  await expectInStep(agent);
});

test('many locator sets can be deleted', async () => {
  const { merge, remove, inVpp } = await start();
  const sets = Array.from({ length: 60 }, (_, index) => ({
    name: `s${index}`,
    interface: [{ 'interface-ref': 'rloc' }],
  }));
  await merge(withFeatures({ 'locator-sets': { 'locator-set': sets } }));
  await remove('/data/lisp:lisp');
  expect(await inVpp()).toMatchObject({ isEnabled: false, sets: [], mappings: [] });
});

test('an agent that is killed while it adds a locator set leaves no mapping', async () => {
  const { vpp, agent, inVpp } = await start();
  const before = await inVpp();
  const set = { name: 'next', interface: [{ 'interface-ref': 'rloc' }] };
  const add = () => mergeInto(agent, withFeatures({ 'locator-sets': { 'locator-set': [set] } }));
  expect(await vpp.killAgent(agent, 3, add)).toBe(true);
  expect(await inVpp()).toEqual(before);
  await expectInStep(agent);
});

test('bad input is refused with its cause before anything is written', async () => {
  const { vpp, agent } = await start();
  const [other, all] = [prefix('172.30.0.0/16'), prefix('0.0.0.0/0')];
  const setNamed = (name) =>
    withFeatures({ 'locator-sets': { 'locator-set': [{ name, interface: [{ 'interface-ref': 'rloc' }] }] } });
  const cases = [
    [inVrf([local('x', prefix('172.21.0.0/24'))]), 'the EID address 172.21.0.0 of VNI 12 is taken'],
    [inVrf([local('x', eid('mac', '02:00:00:00:00:01'))]), 'a VRF takes only IP EIDs'],
    [inVrf([local('x', prefix('172.30.0.0/16', 13))]), "must be its table's, 12"],
    [inVrf([local('x', { 'address-type': other['address-type'] })]), 'the EID has no address'],
    [inVrf([local('x', other, { 'hmac-key': { key: 'k' } })]), 'a key and its key-type need each other'],
    [inVrf([], [remote('x', other, { ttl: 5 })]), 'no plugin implements "ttl"'],
    [inVrf([], [remote('x', other, adjacent('y', home, away))]), "remote-eid must be its mapping's EID"],
    [inVrf([], [remote('x', other, adjacent('y', other, other))]), 'no local mapping has the EID 172.30.0.0/16'],
    [inVrf([], [remote('x', other, adjacent('y', eid('ipv6', 'fd00:41::1'), other))]), 'of one address family'],
    [inVrf([], [remote('x', all, adjacent('y', home, all))]), "LISP's own default route"],
    [withNetwork(13, { 'vrf-subtable': { 'table-id': 0 } }), 'VPP ties VNI 0 and table 0'],
    [withNetwork(13, { 'vrf-subtable': { 'table-id': 99 } }), 'it needs the ipv4 table 99'],
    [withNetwork(13, { 'vrf-subtable': { 'table-id': 41 } }), 'table-id'],
    [withFeatures({ 'pitr-cfg': { 'locator-set': 'uplinks' } }), 'cannot be source-destination'],
    [withFeatures({ 'transport-protocol': { 'protocol-type': 'UDP' } }), 'no plugin implements'],
    [setNamed('é'.repeat(40)), 'no more than 63 bytes'],
    [withFeatures({ 'petr-cfg': { 'petr-address': '192.0.2.9' } }), 'needs an IPv6 address'],
    [setNamed('N/A'), 'no locator set'],
  ];
  vpp.proxy.requests = [];
  for (const [data, cause] of cases) expect(refusal(await mergeInto(agent, data)).message).toContain(cause);
  const deletion = await agent.restconf.delete(`${vrfPath}/local-mappings/local-mapping=home`);
  expect(refusal(deletion).message).toContain('no local mapping has the EID');
  expect(vpp.proxy.writes).toEqual([]);
});

test('an adjacency is refused if its locator has no address to send from', async () => {
  const { vpp, agent, merge, inVpp } = await start();
  const [{ swIfIndex }] = (await inVpp()).sets[0].locators;
  const paths = [{ swIfIndex, proto: 1, nh: { address: { ip6: 'fe80::1' } } }];
  await vpp.client.call(api.ipRouteAddDelV2, { isAdd: true, route: { prefix: '3fff:1::/32', paths } });
  const far = prefix('172.24.0.0/16');
  const mapping = remote('far', far, { rlocs: { locator: [{ address: '3fff:1::1' }] } });
  await merge(inVrf([], [mapping]));
  const reply = await mergeInto(agent, inVrf([], [{ ...mapping, ...adjacent('x', home, far) }]));
  expect(refusal(reply).message).toContain('leaves by "rloc", which has no address of that family');
});

test.each([
  ['LISP is disabled', api.lispEnableDisable, { isEnable: false }],
  ['a mapping is deleted', api.lispAddDelRemoteMapping, { isAdd: false, vni: 12, deid: prefixEid('172.21.0.0/16') }],
  ['a mapping is changed', api.lispAddDelRemoteMapping, { vni: 12, deid: prefixEid('172.22.0.9/32'), action: 1 }],
  ['a set is emptied', api.lispAddDelLocatorSet, { locatorSetName: 'uplinks' }],
  ['a setting is changed', api.lispRlocProbeEnableDisable, { isEnable: false }],
])('drift is repaired: %s', async (_, message, fields) => {
  const { vpp, agent, shown } = await start();
  const before = await shown();
  await vpp.client.call(message, fields);
  expect(await shown()).not.toEqual(before);
  expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
  expect(await shown()).toEqual(before);
});

test("somebody else's mapping is shown and left alone", async () => {
  const { vpp, agent, merge, remove, inVpp, shown } = await start();
  await vpp.client.call(api.lispAddDelRemoteMapping, { vni: 12, deid: prefixEid('172.16.0.0/12') });
  expect(remotesIn(await shown()).map(({ id }) => id)).toContain('172.16.0.0/12');
  await expectInStep(agent);
  expect(refusal(await mergeInto(agent, inVrf([local('x', prefix('172.16.0.0/16'))]))).tag).toBe('in-use');

  // VPP would delete the covering mapping in place of one that is gone.
  const gone = { isAdd: false, vni: 12, eid: prefixEid('172.26.0.0/24'), locatorSetName: 'uplinks' };
  await merge(inVrf([local('gone', prefix('172.26.0.0/24'))]));
  await vpp.client.call(api.lispAddDelLocalEid, gone);
  await remove(`${vrfPath}/local-mappings/local-mapping=gone`);
  expect(eidsIn(await inVpp())).toContain('172.16.0.0/12');
});

test('a VPP without the plugin serves everything else', async () => {
  const { vpp, agent, merge } = await start(null);
  const announce = (entry) => (/lisp_|^(show_)?one_|^gpe_/.test(entry) ? undefined : entry);
  expect((await vpp.restart(agent, { announce })).problems).toEqual([]);
  await merge({ 'ietf-interfaces:interfaces': { interface: [loopback('lo')] } });
  expect((await agent.restconf.get('/data')).status).toBe(200);
  expect(refusal(await mergeInto(agent, site)).message).toContain('show_lisp_status is missing');
  await expectInStep(agent);
});

test('VPP never has to register with a map server that it has no route to', async () => {
  const { vpp, agent, merge, remove, inVpp } = await start();
  const far = withFeatures({ 'map-servers': { 'map-server': [{ 'ip-address': '203.0.113.54' }] } });
  const expectRefusal = async (request) => expect(refusal(await request).message).toContain('no route to');
  await expectRefusal(mergeInto(agent, far));
  await expectRefusal(agent.restconf.delete('/data/ietf-interfaces:interfaces/interface=rloc/ietf-ip:ipv4'));

  await remove(`${featuresPath}/map-register`);
  await merge(far);
  const registering = withFeatures({ 'map-register': { enabled: true } });
  await expectRefusal(mergeInto(agent, registering));

  const paths = [{ swIfIndex: 0xffffffff, nh: { address: { ip4: '198.51.100.2' } } }];
  await vpp.client.call(api.ipRouteAddDel, { route: { prefix: '203.0.113.0/24', paths } });
  await merge(registering);
  expect(await inVpp()).toMatchObject({ isRegistering: true, servers: { length: 2 } });
});

test("a late answer while the router changes roles leaves LISP's interfaces up", async () => {
  const { vpp, agent, remove } = await start();
  await remove(`${featuresPath}/map-request-mode`);
  await agent.restart({ 'vpp.timeoutMs': timeoutMs });
  const portsUp = async () =>
    (await vpp.state()).interfaces.filter(({ interfaceDevType, flags }) => interfaceDevType.includes('LISP') && flags)
      .length;
  const before = await portsUp();
  vpp.proxy.onWrite = (name) => {
    if (name !== 'gpe_add_del_iface') return;
    vpp.proxy.onWrite = () => undefined;
    vpp.proxy.stall(timeOut(1));
  };
  const reply = await mergeInto(agent, withFeatures({ 'pitr-cfg': { 'locator-set': 'uplinks' } }));
  expect(reply.text).toContain('did not answer gpe_add_del_iface');
  await agent.get(Reconciler).reconcile();
  expect(await portsUp()).toBe(before);
});
