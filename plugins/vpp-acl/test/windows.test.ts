// No change leaves an interface without its ACLs, as the order of VPP's requests shows.
import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, mergeInto, replaceIn, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal, TestVpp } from '../../../test/support/vpp.ts';
import { addressed } from '../../vpp-interfaces/test/support/ip.ts';
import { bridged, tunnel } from '../../vpp-interfaces/test/support/network.ts';
import { l2vlan, trunk, vlan } from '../../vpp-interfaces/test/support/switching.ts';
import { plugins as routing } from '../../vpp-routing/test/support/router.ts';
import { instance, route, via, withInstances } from '../../vpp-routing/test/support/site.ts';
import { vppAcl } from '../src/index.ts';
import { port, start } from './support/agent.ts';
import { accept, acl, attached, attachmentPath, drop, withAcls } from './support/site.ts';

const [setAcl, setList, deleteAcl] = ['acl_add_replace', 'acl_interface_set_acl_list', 'acl_del'];
const [a, b, c] = ['a', 'b', 'c'].map((name) => acl(name));

async function guarded() {
  const network = await start();
  await network.merge([a, b], [attached('lo', ['a', 'b'], ['b'])], [port('lo')]);
  return network;
}

test('a changed rule is one call, which replaces the ACL under its index', async () => {
  const { vpp, merge, writesOf } = await guarded();
  const before = await vpp.state();
  expect(await writesOf(() => merge([acl('a', [drop(), accept()])]))).toEqual([setAcl]);
  const after = await vpp.state();
  expect(after.attachments).toEqual(before.attachments);
  expect(after.acls.map(({ aclIndex }) => aclIndex)).toEqual(before.acls.map(({ aclIndex }) => aclIndex));
  expect(after.acls.find(({ tag }) => tag === 'yc:a').r).toMatchObject([{ isPermit: 0 }, { isPermit: 1 }]);
});

test.each([
  ['a new order', [a, b], [['b', 'a'], ['b']], [setList]],
  ['a change in both directions', [a, b], [['b'], ['a']], [setList]],
  ['a direction that is emptied', [a, b], [['a', 'b'], []], [setList]],
  ['a new ACL', [a, b, c], [['a', 'c', 'b'], ['b']], [setAcl, setList]],
  ['an ACL that is deleted', [b], [['b'], ['b']], [setList, deleteAcl]],
  ['an ACL that is renamed', [c, b], [['c', 'b'], ['b']], [setAcl, setList, deleteAcl]],
])('%s sets the lists in one call', async (_title, acls, wanted, calls) => {
  const { agent, replace, writesOf, lists } = await guarded();
  expect(await writesOf(() => replace(acls, [attached('lo', ...wanted)], [port('lo')]))).toEqual(calls);
  expect(await lists()).toEqual({ lo: wanted });
  await expectInStep(agent);
});

const renamed = withAcls([c, b], [attached('lo', ['c', 'b'], ['b'])], [port('lo')]);

test('a renaming that fails at its end is taken back in one call too', async () => {
  const { vpp, agent, writesOf, lists } = await guarded();
  vpp.proxy.onWrite = (_name, number) => (number === 3 ? Retval.UNSPECIFIED : undefined);
  expect(await writesOf(() => replaceIn(agent, renamed))).toEqual([setAcl, setList, deleteAcl, setList, deleteAcl]);
  expect(await lists()).toEqual({ lo: [['a', 'b'], ['b']] });
});

test('so is one in which the agent is killed', async () => {
  const { vpp, agent, lists } = await guarded();
  await vpp.killAgent(agent, 3, () => replaceIn(agent, renamed));
  expect(vpp.proxy.writes.slice(3)).toEqual([setList, deleteAcl]);
  expect(await lists()).toEqual({ lo: [['a', 'b'], ['b']] });
});

const onVlan = (use) => [tunnel('t', {}, trunk(vlan(7, use))), l2vlan('t.7')];
const vlanAddress = { ipv4: addressed('192.0.2.1/24')['ietf-ip:ipv4'] };

test.each([
  ['t', 'an IPv4 address', [tunnel('t', {}, addressed('192.0.2.1/24'))]],
  ['t', 'an IPv6 address', [tunnel('t', {}, addressed('2001:db8::1/64'))]],
  ['t', 'a bridge domain', [tunnel('t', {}, bridged('lan'))]],
  ['t.7', 'an address', onVlan(vlanAddress)],
  ['t.7', 'a bridge domain', onVlan({ l2: { 'bridge-domain': 'lan' } })],
])('%s, made anew or restored, has its ACLs for as long as it has %s', async (name, _title, interfaces) => {
  const { vpp, agent, merge, writesOf } = await start();
  await succeeding(mergeInto(agent, { 'v3po:bridge-domains': { 'bridge-domain': [{ name: 'lan' }] } }));
  const stepOf = (call) =>
    /add_del_address|ip6_enable|set_l2_bridge/.test(call) ? 'use' : call === setList ? 'acl' : [];
  async function orderOf(action) {
    const steps = (await writesOf(action)).flatMap(stepOf);
    expect((await vpp.state()).attachments).toMatchObject([
      { nInput: 1, acls: [expect.any(Number), expect.any(Number)] },
    ]);
    return steps.filter((step, index) => step === 'acl' || step !== steps[index - 1]).join(' ');
  }
  expect(await orderOf(() => merge([a], [attached(name, ['a'], ['a'])], interfaces))).toBe('acl use');
  expect(await orderOf(() => merge([], [], [tunnel('t', { vni: 2 })]))).toBe('use acl acl use');
  expect(await orderOf(() => vpp.restart(agent))).toBe('acl use');
});

test('a static route leads out of an interface only once that has its ACLs', async () => {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent([...routing, vppAcl]);
  const routes = withInstances(instance('main', [route('198.51.100.0/24', via('t'))]));
  await succeeding(mergeInto(agent, { ...routes, ...withAcls([a], [attached('t', [], ['a'])], [tunnel('t')]) }));
  expect(vpp.proxy.writes.slice(-2)).toEqual([setList, expect.stringContaining('ip_route_add_del')]);
});

test('a list that somebody has reordered or emptied is repaired in one call', async () => {
  const { vpp, agent, writesOf } = await guarded();
  const before = await vpp.state();
  const [{ swIfIndex, acls }] = before.attachments;
  for (const drifted of [{ nInput: 2, acls: [acls[1], acls[0]] }, {}]) {
    await vpp.client.call(api.aclInterfaceSetAclList, { swIfIndex, ...drifted });
    expect(await writesOf(() => agent.get(Reconciler).reconcile())).toEqual([setList]);
    expect(await vpp.state()).toEqual(before);
  }
});

test('an entry without lists is in step, and one with more than VPP can count is refused', async () => {
  const { agent, send, lists } = await guarded();
  for (const direction of ['ingress', 'egress']) {
    await succeeding(agent.restconf.delete(`${attachmentPath('lo')}/${direction}`));
  }
  expect(await lists()).toEqual({});
  await expectInStep(agent);
  const names = Array.from({ length: 128 }, (_, index) => `n${index}`);
  const many = names.map((name) => acl(name));
  expect(refusal(await send(many, [attached('lo', names, names)])).message).toContain('at most 255');
});
