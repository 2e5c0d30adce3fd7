import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { expectInStep } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { addressed } from './support/ip.ts';
import { bridged, interfacePath, longName, loopback, physical, start, withMac } from './support/network.ts';
import { crossConnected, exactly, l2vlan, mac, subPath, tagged, trunk, vlan } from './support/switching.ts';

const onLo = (...subInterfaces) => [loopback('lo', trunk(...subInterfaces))];
const rewriting = (rewrite) => ({ l2: { 'bridge-domain': 'lan', rewrite } });
const subsIn = async (vpp) =>
  (await vpp.state()).interfaces.filter(({ type }) => type === api.IfType.sub).sort((a, b) => a.subId - b.subId);
const upIn = async (vpp) => (await subsIn(vpp)).filter(({ flags }) => flags & 1).map(({ subId }) => subId);

async function addForeignVlan({ client }, swIfIndex, subId, outerVlanId = subId) {
  const subIfFlags = api.SubIfFlags.oneTag | api.SubIfFlags.exactMatch;
  await client.call(api.createSubif, { swIfIndex, subId, subIfFlags, outerVlanId });
}

test('sub-interfaces are written, read, changed and deleted', async () => {
  const { vpp, agent, merge, remove, interfaces } = await start();
  const subInterfaces = [
    { identifier: 0, match: { default: [null] }, enabled: false },
    vlan(1, { tags: { tag: tagged([100, 200], 's-vlan') } }),
  ];
  await merge([loopback('lo', { ...withMac(mac(1)), ...trunk(...subInterfaces) })]);
  const [, made] = await subsIn(vpp);
  expect(await subsIn(vpp)).toMatchObject([
    { subId: 0, subIfFlags: 32 },
    { subId: 1, subIfFlags: 20, subOuterVlanId: 100, subInnerVlanId: 200 },
  ]);
  expect(await interfaces()).toMatchObject({ lo: trunk(...subInterfaces), 'lo.1': l2vlan('lo.1', { enabled: true }) });
  expect((await agent.restconf.get(subPath('lo', 1))).json['vpp-vlan:sub-interface']).toMatchObject([
    { 'admin-status': 'up', 'oper-status': 'up', 'if-index': made.swIfIndex + 1, 'phys-address': mac(1) },
  ]);
  await expectInStep(agent);

  await merge(onLo({ identifier: 1, tags: { tag: tagged([101]) } }));
  await remove(subPath('lo', 0));
  expect(await subsIn(vpp)).toMatchObject([{ subId: 1, subOuterVlanId: 101, subInnerVlanId: 200, flags: 3 }]);
});

test('each rewrite reaches VPP, is read back, and outlives a move to another domain', async () => {
  const { vpp, agent, merge, remove } = await start();
  await merge(onLo(vlan(1, { tags: { tag: tagged([1, 2]) }, l2: { 'bridge-domain': 'lan' } })), [{ name: 'lan' }]);
  const path = `${subPath('lo', 1)}/l2/rewrite`;
  const dot1ad = { 'vlan-type': 'vpp-vlan:_802dot1ad', 'push-tags': tagged([7, 8], 's-vlan') };
  for (const [rewrite, details] of [
    [{ 'push-tags': tagged([7]) }, { vtrOp: 1, vtrPushDot1q: 1, vtrTag1: 7 }],
    [{ 'pop-tags': 2 }, { vtrOp: 4 }],
    [
      { 'pop-tags': 1, ...dot1ad },
      { vtrOp: 6, vtrPushDot1q: 0, vtrTag1: 7, vtrTag2: 8 },
    ],
    [
      { 'pop-tags': 2, 'push-tags': tagged([9], 's-vlan') },
      { vtrOp: 7, vtrPushDot1q: 1, vtrTag1: 9 },
    ],
  ]) {
    await agent.restconf.put(path, { 'vpp-vlan:rewrite': rewrite });
    expect(await subsIn(vpp)).toMatchObject([details]);
    await expectInStep(agent);
  }
  await merge(onLo({ identifier: 1, l2: { 'bridge-domain': 'other' } }), [{ name: 'other' }]);
  expect(await subsIn(vpp)).toMatchObject([{ vtrOp: 7 }]);
  await remove(path);
  expect(await subsIn(vpp)).toMatchObject([{ vtrOp: 0 }]);
});

test('what VPP would get wrong is refused before anything is written', async () => {
  const { vpp, agent, send, merge } = await start();
  await merge([...onLo(vlan(1), vlan(2)), l2vlan('lo.1'), loopback('lo.4', crossConnected('lo.2'))], [{ name: 'lan' }]);
  const withTags = (ids, more) => onLo(vlan(3, { tags: { tag: tagged(ids) }, ...more }));
  const inner = (type) => ({ index: 1, 'dot1q-tag': { 'tag-type': `dot1q-types:${type}`, 'vlan-id': 5 } });
  vpp.proxy.requests = [];
  for (const [interfaces, cause] of [
    [onLo({ identifier: 3 }), 'needs a tag'],
    [onLo({ identifier: 3, match: { untagged: [null] } }), 'no plugin implements "untagged"'],
    [withTags([3], { match: { default: [null] } }), 'has no tags'],
    [withTags(['any']), 'any outer tag'],
    [withTags([3, 'any']), 'only if match-exact-tags is false'],
    [withTags([1], exactly(false)), 'the 802.1Q VLAN 1 of "lo" is taken'],
    [withTags([3], { 'vlan-type': 'vpp-vlan:_802dot1ad' }), 'must be an s-vlan'],
    [onLo(vlan(3, { tags: { tag: [inner('c-vlan')] } })), 'needs an outer one'],
    [onLo(vlan(3, { tags: { tag: [...tagged([3]), inner('s-vlan')] } })), 'must be a c-vlan'],
    [withTags([3], { ...exactly(false), ipv4: addressed('192.0.2.1/24')['ietf-ip:ipv4'] }), 'routes only with'],
    [withTags([3], rewriting({ 'pop-tags': 2 })), 'cannot exceed the 1'],
    [withTags([3], rewriting({})), 'needs pop-tags or push-tags'],
    [withTags([3], { l2: { rewrite: { 'pop-tags': 1 } } }), 'l2 needs a bridge-domain'],
    [onLo(vlan(4)), 'is that of another interface'],
    [[physical('local0', trunk(vlan(1)))], 'only an Ethernet interface'],
    [[l2vlan('lo.1', trunk(vlan(1)))], 'only an Ethernet interface'],
    [[l2vlan('lo.3')], 'after a sub-interface that is configured'],
    [[l2vlan('lo.01')], 'after a sub-interface that is configured'],
    [[l2vlan('lo.1', { enabled: false })], 'enabled must be the same'],
    [onLo({ identifier: 1, enabled: false }), 'enabled must be the same'],
    [[l2vlan('lo.1', bridged('lan'))], "has its l2 under its parent's sub-interfaces"],
  ]) {
    expect(refusal(await send(interfaces)).message).toContain(cause);
  }
  for (const path of [subPath('lo', 1), subPath('lo', 2), interfacePath('lo')]) {
    expect(refusal(await agent.restconf.delete(path)).tag).toBe('data-missing');
  }
  expect(vpp.proxy.writes).toEqual([]);
});

test('an enabled sub-interface waits for a parent that is down', async () => {
  const { vpp, agent, send, merge } = await start();
  await merge([
    loopback('lo', { enabled: false, ...trunk(vlan(1), vlan(2), vlan(3, { enabled: false })) }),
    l2vlan('lo.1'),
  ]);
  expect(await upIn(vpp)).toEqual([]);
  await expectInStep(agent);

  const before = await vpp.state();
  vpp.proxy.requests = [];
  vpp.proxy.onWrite = (_name, number) => (number === 3 ? Retval.INVALID_VALUE : undefined);
  const enabling = [loopback('lo', { enabled: true, ...trunk({ identifier: 3, enabled: true }) })];
  expect(refusal(await send(enabling)).message).toContain('INVALID_VALUE');
  expect((await vpp.state()).interfaces.find(({ tag }) => tag === 'yc:lo')).toEqual(
    before.interfaces.find(({ tag }) => tag === 'yc:lo'),
  );
  await expectInStep(agent);

  await merge(enabling);
  expect(await upIn(vpp)).toEqual([1, 2, 3]);
  await merge([loopback('lo', { enabled: false })]);
  expect((await vpp.restart(agent)).problems).toEqual([]);
  await expectInStep(agent);
  await merge([loopback('lo', { enabled: true })]);
  expect(await upIn(vpp)).toEqual([1, 2, 3]);
});

test("adoption gives an l2vlan entry to those that had one and to somebody else's, under their parent's name", async () => {
  const { vpp, agent, merge, remove, configured, indexes } = await start();
  await merge([...onLo(vlan(1), vlan(2), vlan(3)), l2vlan('lo.1'), l2vlan('lo.2'), loopback(longName, trunk(vlan(5)))]);
  await remove(interfacePath('lo.2'));
  await addForeignVlan(vpp, (await indexes())['interface-context lo'], 4);
  await agent.restart({ 'data.dir': temporaryFolder() });
  const adopted = await configured();
  const [digest] = Object.keys(adopted).filter((name) => name.startsWith('yc#'));
  expect(Object.keys(adopted).sort()).toEqual(['lo', 'lo.1', 'lo.4', 'local0', digest]);
  expect(adopted).toMatchObject({
    lo: trunk(vlan(1), vlan(2), vlan(3), vlan(4, { enabled: false })),
    [digest]: trunk(vlan(5)),
  });
  await remove(subPath(digest, 5));
  expect(await subsIn(vpp)).toHaveLength(4);
});

test("somebody else's sub-interface is shown and left alone, and keeps its VLAN", async () => {
  const { vpp, agent, send, merge, interfaces, indexes } = await start();
  await merge([loopback('lo')]);
  await addForeignVlan(vpp, (await indexes())['interface-context lo'], 1, 10);
  const foreign = { identifier: 1, tags: { tag: tagged([10]) } };
  expect(await interfaces()).toMatchObject({ lo: trunk(foreign), 'lo.1': l2vlan('lo.1') });
  vpp.proxy.requests = [];
  expect(await agent.get(Reconciler).reconcile()).toEqual({ steps: [], problems: [] });
  for (const rival of [vlan(10), vlan(1)]) expect(refusal(await send(onLo(rival))).tag).toBe('in-use');
  expect(vpp.proxy.writes).toEqual([]);
});

test('a commit asks once which VLANs are taken, however many sub-interfaces it makes', async () => {
  const { vpp, merge } = await start();
  await merge([loopback('lo')]);
  vpp.proxy.requests = [];
  await merge(onLo(...Array.from({ length: 300 }, (_, index) => vlan(index + 1))));
  // Each of the others is for the parent alone.
  expect(vpp.proxy.requests.filter((name) => name === 'sw_interface_dump')).toHaveLength(300 + 1);
});

test('notifications call a sub-interface by its name', async () => {
  const { agent, merge, remove } = await start();
  await merge([...onLo(vlan(1)), l2vlan('lo.1')]);
  const notifications = await agent.restconf.subscribe();
  const nextOf = async (kind) => (await notifications.next())[`v3po:${kind}`] ?? nextOf(kind);
  await merge([...onLo({ identifier: 1, enabled: false }), l2vlan('lo.1', { enabled: false })]);
  expect(await nextOf('interface-change')).toMatchObject({ name: 'lo.1', 'admin-status': 'down' });
  await remove(interfacePath('lo.1'));
  await remove(subPath('lo', 1));
  expect(await nextOf('interface-deleted')).toEqual({ name: 'lo.1' });
});

test('a sub-interface can have the name that VPP has for one of another of our interfaces', async () => {
  const { vpp, agent, merge } = await start();
  await merge([loopback('first', trunk(vlan(1))), l2vlan('first.1')]);
  const { interfaceName } = (await vpp.state()).interfaces.find(({ tag }) => tag === 'yc:first');
  await merge([loopback(interfaceName, trunk(vlan(1))), l2vlan(`${interfaceName}.1`)]);
  await expectInStep(agent);
});
