// What happens while VPP is not, or may not be, as the configuration says.
import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { refusal } from '../../../test/support/vpp.ts';
import { table, withTables } from './support/ip.ts';
import { addForeign, bvi, interfacePath, longName, loopback, start, tunnel, withMac } from './support/network.ts';
import { l2vlan, mirroring, trunk, vlan } from './support/switching.ts';

const refuseFrom = ({ proxy }, first) => {
  proxy.requests = [];
  proxy.onWrite = (_name, number) => (number >= first ? Retval.INVALID_VALUE : undefined);
};
const mend = ({ proxy }) => (proxy.onWrite = () => undefined);

test.each([
  ['ends', tunnel],
  ['role of BVI', (name) => loopback(name, bvi('lan'))],
])('the %s of an interface that could not be restored cannot be given to another', async (_title, entry) => {
  const { vpp, agent, send, merge } = await start();
  await merge([entry('first')], [{ name: 'lan' }]);
  vpp.proxy.onWrite = (name) => (name.startsWith('bridge_domain') ? undefined : Retval.INVALID_VALUE);
  await vpp.restart(agent);
  mend(vpp);
  expect(refusal(await send([entry('second')]))).toMatchObject({
    tag: 'in-use',
    message: expect.stringContaining("[name='first']"),
  });
  expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
});

test.each([
  ['loopback', loopback('x')],
  ['tunnel', tunnel('x')],
])('a %s that was half restored is removed, although it has left the configuration since', async (_title, entry) => {
  const { vpp, agent, merge, remove } = await start();
  const before = await vpp.state();
  await merge([entry]);
  refuseFrom(vpp, 2);
  await vpp.restart(agent);
  mend(vpp);
  await remove(interfacePath('x'));
  await agent.restart();
  expect(await vpp.state()).toEqual(before);
});

test.each([
  ['bridge domain', [], [{ name: 'lan' }]],
  ['loopback', [loopback('lo', withMac('02:00:00:00:00:01'))], []],
])(
  'a %s that is made again beside a leftover that cannot be seen ends up there once',
  async (_title, entries, domains) => {
    const { vpp, agent, send, merge, indexes } = await start();
    const { proxy } = vpp;
    const lastCall = entries.length > 0 ? 'sw_interface_set_mac_address' : 'bridge_domain_add_del_v2';
    // The answer to that call is lost, and so is that to each dump of the reconciles that follow.
    let isBlind = false;
    proxy.onRequest = (name) => {
      if (name === lastCall) isBlind = true;
      if (isBlind && (name === lastCall || name.endsWith('_dump'))) queueMicrotask(() => proxy.cut());
    };
    expect((await send(entries, domains)).text).toContain('in doubt');
    await agent.get(Reconciler).reconcile();
    proxy.onRequest = () => undefined;
    await agent.restart({ 'startup.mode': 'none' });
    await merge(entries, domains);
    async function count() {
      const state = await vpp.state();
      return state.interfaces.length - 1 + state.domains.length;
    }
    expect(await count()).toBe(2);

    const bound = await indexes();
    expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
    expect([await count(), await indexes()]).toEqual([1, bound]);
  },
);

test('a tunnel is deleted as VPP has it, when an undo has left it with other ends', async () => {
  const { vpp, agent, send, merge, remove } = await start();
  await merge([tunnel('t')]);
  // The old tunnel is deleted, and the new one is created and tagged.
  refuseFrom(vpp, 4);
  expect((await send([tunnel('t', { vni: 2 }, { enabled: false })])).text).toContain('in doubt');
  await agent.get(Reconciler).reconcile();
  mend(vpp);
  await remove(interfacePath('t'));
  expect((await vpp.state()).tunnels).toEqual([]);
});

test.each([
  ['tunnel', [tunnel('t', { src: '10.9.0.1', dst: '10.9.0.2', vni: 9 })], []],
  ['bridge domain', [], [{ name: 'bridge-domain-5' }]],
])(
  "a commit that runs into somebody else's %s, and cannot be undone, does not claim it",
  async (_title, entries, domains) => {
    const { vpp, agent, send } = await start();
    await addForeign(vpp);
    await agent.get(Reconciler).reconcile();
    const before = await vpp.state();
    vpp.proxy.onWrite = (name) => (name === 'delete_loopback' ? Retval.INVALID_VALUE : undefined);
    expect((await send([loopback('lo'), ...entries], domains)).status).toBeGreaterThan(400);
    mend(vpp);
    expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
    expect(await vpp.state()).toEqual(before);
  },
);

test.each([
  ['loopback', loopback('loop0')],
  ['loopback with an address', loopback('loop0', withMac('02:00:00:00:00:01'))],
  ['tunnel', tunnel('vxlan_tunnel0')],
])('a %s that a killed commit was creating is not confused with a newcomer of that name', async (_title, entry) => {
  const { vpp, agent, send } = await start();
  let before;
  const killed = await vpp.killAgent(agent, 1, async () => {
    await send([entry]);
    await addForeign(vpp);
    before = await vpp.state();
  });
  expect([killed, await vpp.state()]).toEqual([true, before]);
});

test("a BVI that VPP refuses beside somebody else's is not left bridging", async () => {
  const { vpp, send, merge, indexes } = await start();
  await merge([loopback('lo')], [{ name: 'lan' }]);
  const bdId = (await indexes())['bridge-domain-context lan'];
  const { swIfIndex: rxSwIfIndex } = await vpp.client.call(api.createLoopback);
  await vpp.client.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex, bdId, portType: api.L2PortType.bvi });
  vpp.proxy.requests = [];
  expect(refusal(await send([loopback('lo', bvi('lan'))])).message).toContain('BD_ALREADY_HAS_BVI');
  expect(vpp.proxy.writes).toEqual(Array(2).fill('sw_interface_set_l2_bridge'));
});

test('a table without a name loses the one that a killed commit was giving it', async () => {
  const { vpp, agent } = await start();
  await agent.restconf.patch('/data', withTables([table(7, 'ipv4')]));
  const before = await vpp.state();
  const rename = () =>
    agent.restconf.patch('/data', withTables([table(7, 'ipv4', { name: 'blue' }), table(8, 'ipv4')]));
  expect(await vpp.killAgent(agent, 3, rename)).toBe(true);
  expect(await vpp.state()).toEqual(before);
});

const longNames = [longName, `${longName}2`];
const mirroringAll = (names) => mirroring(Object.fromEntries(names.map((name) => [name, 'both'])));

test.each([
  ['source', [...longNames.map((name) => loopback(name)), loopback('a', mirroringAll(longNames))]],
  ['monitor', [loopback(longName, trunk(vlan(7))), l2vlan(`${longName}.7`, mirroringAll(['a', 'b']))]],
])('a killed commit leaves no mirror whose %s has a name that is too long for a tag', async (_title, entries) => {
  const { vpp, agent, send, merge } = await start();
  await merge([loopback('a'), loopback('b')]);
  const before = await vpp.state();
  for (let count = 1; await vpp.killAgent(agent, count, () => send(entries)); count++) {
    expect(await vpp.state()).toEqual(before);
  }
  expect((await vpp.state()).mirrors).toHaveLength(2);
});
