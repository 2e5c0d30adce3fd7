import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { refusal } from '../../../test/support/vpp.ts';
import {
  addForeign,
  bridged,
  domainPath,
  interfacePath,
  loopback,
  physical,
  start,
  tunnel,
  withMac,
} from './support/network.ts';

const foreignTunnel = { srcAddress: '10.9.0.1', dstAddress: '10.9.0.2', vni: 9, decapNextIndex: 1, instance: 0 };

test("what VPP has at the first start is adopted under VPP's names, and can be changed", async () => {
  const { vpp, merge, remove, configured, interfaces } = await start({ prepare: addForeign });
  const member = bridged('bridge-domain-5');
  expect(vpp.proxy.writes).toEqual([]);
  expect(await configured()).toMatchObject({
    local0: physical('local0', { enabled: false }),
    loop0: loopback('loop0', { ...withMac('de:ad:00:00:00:00'), ...member }),
    vxlan_tunnel0: tunnel('vxlan_tunnel0', { src: '10.9.0.1', dst: '10.9.0.2', vni: 9 }, member),
  });

  await merge([{ name: 'loop0', enabled: true }, tunnel('vxlan_tunnel0')]);
  expect(await interfaces()).toMatchObject({
    loop0: { enabled: true },
    vxlan_tunnel0: tunnel('vxlan_tunnel0', {}, member),
  });
  for (const path of [interfacePath('loop0'), interfacePath('vxlan_tunnel0'), domainPath('bridge-domain-5')])
    await remove(path);
  expect(await vpp.state()).toMatchObject({ interfaces: [{ interfaceName: 'local0' }], domains: [] });
});

test('a tunnel that the model cannot describe is shown, and not adopted', async () => {
  const prepare = ({ client }) => client.call(api.vxlanAddDelTunnelV3, { ...foreignTunnel, isL3: true });
  const { configured, interfaces } = await start({ prepare });
  expect(Object.keys(await configured())).toEqual(['local0']);
  expect(await interfaces()).toMatchObject({ vxlan_tunnel0: { type: 'v3po:vxlan-tunnel' } });
});

test('what somebody else makes later is shown, and left alone', async () => {
  const { vpp, agent, configured, interfaces, domains } = await start();
  await addForeign(vpp);
  const shown = [await interfaces(), await domains()];
  expect(shown).toMatchObject([{ loop0: bridged('bridge-domain-5'), vxlan_tunnel0: {} }, { 'bridge-domain-5': {} }]);
  expect((await agent.restconf.get('/operational/ietf-interfaces:interfaces/interface/loop0')).status).toBe(200);

  await agent.restart();
  expect(vpp.proxy.writes).toEqual([]);
  expect([await interfaces(), await domains()]).toEqual(shown);
  expect(Object.keys(await configured())).toEqual(['local0']);
});

test("the name of somebody else's object is refused", async () => {
  const { vpp, agent, send } = await start();
  await addForeign(vpp);
  expect(refusal(await send([loopback('loop0')]))).toMatchObject({ status: 409, tag: 'in-use' });
  await agent.get(Reconciler).reconcile();
  expect(refusal(await send([], [{ name: 'bridge-domain-5' }]))).toMatchObject({ status: 409, tag: 'in-use' });
  expect(vpp.proxy.writes).toEqual([]);
});

test("somebody else's interface that VPP calls like one of ours gets another name, and keeps it", async () => {
  const { vpp, agent, merge, remove, interfaces } = await start();
  await merge([loopback('loop1')]);
  expect(await vpp.cli('create loopback interface')).toBe('loop1\n');
  await agent.restart();
  expect(await interfaces()).toMatchObject({ loop1: { enabled: true }, loop1_: { enabled: false } });
  await remove(interfacePath('loop1'));
  expect(Object.keys(await interfaces()).sort()).toEqual(['local0', 'loop1_']);
});

test('a tunnel is made although somebody else has picked the number that VPP would give it', async () => {
  const { vpp, merge, interfaces } = await start();
  const add = (fields) => vpp.client.call(api.vxlanAddDelTunnelV3, { ...foreignTunnel, ...fields });
  await add({ vni: 10, instance: 1_000_000 });
  await add({ instance: 0xffffffff });
  const { instance } = (await vpp.state()).tunnels.find(({ vni }) => vni === 9);
  // Their second tunnel gives up its slot, and their first takes over its number.
  await add({ isAdd: false });
  await add({ vni: 10, isAdd: false });
  await add({ instance });

  await merge([tunnel('t')]);
  expect(vpp.proxy.writes.slice(0, 2)).toEqual(Array(2).fill('vxlan_add_del_tunnel_v3'));
  expect((await interfaces()).t).toMatchObject(tunnel('t'));
});

async function replaceLoopback(vpp) {
  await vpp.cli('delete loopback interface intfc loop0');
  return vpp.client.call(api.createLoopback);
}

async function replaceTunnel({ client }) {
  await client.call(api.vxlanAddDelTunnelV3, { ...foreignTunnel, isAdd: false });
  return client.call(api.vxlanAddDelTunnelV3, { ...foreignTunnel, vni: 10 });
}

// In each case the newcomer has the same name in VPP, as well as the same index.
test.each([
  ['our loopback', 'loop0', undefined, replaceLoopback],
  ['an adopted tunnel', 'vxlan_tunnel0', addForeign, replaceTunnel],
])('the name of %s never acts on the interface that has got its index', async (_title, name, prepare, replace) => {
  const { vpp, send, merge, remove, indexes, interfaces } = await start({ prepare });
  await merge(prepare ? [] : [loopback(name)], [{ name: 'lan' }]);
  expect((await replace(vpp)).swIfIndex).toBe((await indexes())[`interface-context ${name}`]);
  expect(Object.keys(await interfaces())).not.toContain(name);

  const before = await vpp.state();
  for (const change of [{ enabled: false }, bridged('lan')]) {
    expect(refusal(await send([{ name, ...change }])).message).toBe(`VPP no longer has the interface "${name}"`);
  }
  await remove(interfacePath(name));
  expect(await vpp.state()).toEqual(before);
});

test('reconcile makes a lost interface anew, beside the one that has got its index and name', async () => {
  const { vpp, agent, merge, interfaces } = await start();
  await merge([loopback('loop0')]);
  await replaceLoopback(vpp);
  await agent.get(Reconciler).reconcile();
  expect(await interfaces()).toMatchObject({ loop0: { enabled: true }, loop0_: withMac('de:ad:00:00:00:00') });
});

test('the name of a bridge domain never acts on the one that has got its id', async () => {
  const { vpp, send, merge, remove, indexes } = await start();
  await merge([], [{ name: 'lan' }]);
  const bdId = (await indexes())['bridge-domain-context lan'];
  for (const isAdd of [false, true]) await vpp.client.call(api.bridgeDomainAddDelV2, { bdId, isAdd });

  vpp.proxy.requests = [];
  expect(refusal(await send([physical('local0', bridged('lan'))])).message).toContain(
    'no longer has the bridge domain',
  );
  await remove(domainPath('lan'));
  expect(vpp.proxy.writes).toEqual([]);
});
