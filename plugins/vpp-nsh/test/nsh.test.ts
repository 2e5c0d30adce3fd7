import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, mergeInto, succeeding, testLifecycle } from '../../../test/support/lifecycle.ts';
import { refusal, replay, TestVpp } from '../../../test/support/vpp.ts';
import { adopted, entry, map, over, plugins, pop, site, trace, tunnels, type2 } from './support/site.ts';
import { withNsh, withoutResidue } from './support/site.ts';

const at = (nsi) => 185 * 256 + nsi;
const mapPath = (name) => `/data/vpp-nsh:vpp-nsh/nsh-maps/nsh-map=${name}`;

async function start(data = site) {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent(plugins);
  const merge = (more) => succeeding(mergeInto(agent, more));
  if (data) await merge(data);
  const shown = async () => (await agent.restconf.get('/data/vpp-nsh:vpp-nsh-state')).json['vpp-nsh:vpp-nsh-state'];
  const indexOf = async (name) => (await vpp.state()).interfaces.find(({ tag }) => tag === `yc:${name}`).swIfIndex;
  return { vpp, agent, merge, shown, indexOf };
}

testLifecycle(plugins, site, adopted, withoutResidue);

test('the Postman collection runs', async () => {
  await replay(new URL('../postman_collection.json', import.meta.url), (await start(null)).agent);
});

test('VPP gets what is configured, and state shows it', async () => {
  const { vpp, shown, indexOf } = await start();
  const { nshEntries, nshMaps } = await vpp.state();
  const sorted = (entries) => entries.toSorted((a, b) => b.nspNsi - a.nspNsi);
  expect(sorted(nshEntries)).toMatchObject([
    { nspNsi: at(254), mdType: 1, nextProtocol: 3, ttl: 63, length: 6, c1: 1, c2: 0, c4: 4 },
    { nspNsi: at(253), mdType: 2, length: 4, tlvLength: 8 },
  ]);
  expect(Buffer.from(sorted(nshEntries)[1].tlv).toString('hex', 0, 8)).toBe('00093b041234abcd');
  expect(sorted(nshMaps)).toMatchObject([
    { nspNsi: at(255), mappedNspNsi: at(254), nshAction: 0, nextNode: 3, swIfIndex: await indexOf('chain') },
    { nshAction: 2, nextNode: 4, swIfIndex: await indexOf('function') },
    { nshAction: 2, nextNode: 6 },
  ]);
  expect(await shown()).toMatchObject({
    'nsh-entries': {
      'nsh-entry': [entry('next', 254, { length: 6, c2: 0 }), entry('traced', 253, type2({ ...trace, len: 4 }))],
    },
    'nsh-maps': { 'nsh-map': [{ name: 'end' }, map('forward', 255, over('vxlan-gpe', 'chain')), { name: 'proxy' }] },
  });
});

test('changes arrive, and a changed VNI keeps the maps', async () => {
  const { vpp, agent, merge } = await start();
  const entries = [
    entry('next', 254, { c1: 0, version: 1, length: 6 }),
    entry('traced', 253, type2({ ...trace, len: 1, metadata: 'FF' })),
  ];
  await merge(withNsh(entries, [{ name: 'forward', 'nsh-action': 'vpp-nsh:push' }]));
  await merge(tunnels(86));
  const { nshEntries, nshMaps } = await vpp.state();
  expect(nshEntries).toContainEqual(expect.objectContaining({ nspNsi: at(254), c1: 0, verOC: 0x4f }));
  expect(nshMaps).toContainEqual(expect.objectContaining({ nspNsi: at(255), nshAction: 1 }));
  await expectInStep(agent);
});

test('bad input is refused with its cause before anything is written', async () => {
  const { vpp, agent } = await start();
  const cases = [
    [withNsh([entry('x', 254)]), 'the NSH entry for index 254 of service path 185 is taken'],
    [withNsh([entry('x', 1, { length: 4 })]), 'the length of this header is 6'],
    [withNsh([entry('x', 1, type2({ ...trace, len: 3 }))]), 'len must be 4'],
    [withNsh([entry('x', 1, type2({ ...trace, type: 1 }))]), 'VPP leaves every option out'],
    [withNsh([], [map('x', 255, over('none'))]), 'the NSH map for index 255 of service path 185 is taken'],
    [withNsh([], [map('x', 1, over('vxlan4', 'function'))]), 'the NSH proxy on "function" is taken'],
    [withNsh([], [map('x', 1, over('vxlan6', 'function'))]), 'a tunnel of the type vpp-nsh:vxlan6'],
    [withNsh([], [map('x', 1, over('vxlan-gpe', 'local0'))]), 'a tunnel of the type vpp-nsh:vxlan-gpe'],
    [withNsh([], [map('x', 1, over('vxlan-gpe'))]), 'needs an encap-if-name'],
    [withNsh([], [map('x', 1, { ...over('none'), 'mapped-nsi': undefined })]), 'need mapped-nsp and mapped-nsi'],
  ];
  vpp.proxy.requests = [];
  for (const [data, cause] of cases) expect(refusal(await mergeInto(agent, data)).message).toContain(cause);
  expect(vpp.proxy.writes).toEqual([]);
});

test('drift is repaired', async () => {
  const { vpp, agent, shown } = await start();
  const before = await shown();
  await vpp.client.call(api.nshAddDelEntry, { isAdd: false, nspNsi: at(254) });
  for (const isAdd of [false, true]) await vpp.client.call(api.nshAddDelMap, { isAdd, nspNsi: at(255), nextNode: 6 });
  expect(await shown()).not.toEqual(before);
  expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
  expect(await shown()).toEqual(before);
});

test("somebody else's entries and maps are shown and left alone", async () => {
  const { vpp, agent, merge, shown, indexOf } = await start(tunnels(85));
  const proxy = { nspNsi: at(8), nextNode: 4, swIfIndex: await indexOf('function') };
  const refused = async (data) => expect(refusal(await mergeInto(agent, data)).tag).toBe('in-use');
  await vpp.client.call(api.nshAddDelEntry, { isAdd: true, nspNsi: at(9), mdType: 1, nextProtocol: 1 });
  await vpp.client.call(api.nshAddDelMap, { isAdd: true, nspNsi: at(9), nextNode: 6 });
  await refused(withNsh([entry('x', 9)]));
  await refused(withNsh([], [map('x', 9, over('vxlan4', 'function'))]));
  // It would be refused if that had left its proxy behind.
  await vpp.client.call(api.nshAddDelMap, { isAdd: true, ...proxy });
  await refused(withNsh([], [map('x', 7, over('vxlan4', 'function'))]));
  await merge(withNsh([entry('ours', 1)]));
  await expectInStep(agent);
  expect(await shown()).toMatchObject({
    'nsh-entries': { 'nsh-entry': [{ name: '185-9' }, { name: 'ours' }] },
    'nsh-maps': { 'nsh-map': [{ name: '185-8' }, { name: '185-9' }] },
  });
});

test('a map is refused where VPP would give it another interface', async () => {
  const { vpp, agent, merge } = await start(null);
  const { swIfIndex } = await vpp.client.call(api.createLoopback);
  await vpp.client.call(api.createSubif, { swIfIndex, subId: 5, subIfFlags: 2, outerVlanId: 5 });
  const end = withNsh([], [map('end', 1, { ...pop, ...over('none') })]);
  await merge(end);
  await succeeding(agent.restconf.delete(mapPath('end')));
  expect(refusal(await mergeInto(agent, end)).message).toContain('VPP has lost track of nsh_tunnel0');
});

test('a VPP without the plugin serves everything else', async () => {
  const { vpp, agent, merge } = await start(null);
  const announce = (name) => (name.startsWith('nsh_') ? undefined : name);
  expect((await vpp.restart(agent, { announce })).problems).toEqual([]);
  await merge(tunnels(85));
  expect((await agent.restconf.get('/data')).status).toBe(200);
  expect(refusal(await mergeInto(agent, site)).message).toContain('nsh_add_del_entry is missing');
  await expectInStep(agent);
});
