// Interfaces whose tag in VPP is the user's, and so cannot hold their name.
import { describe, expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { expectInStep } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { deadSocket, hasTaps, tap, vhost } from './support/devices.ts';
import { bridged, interfacePath, start } from './support/network.ts';

const tag = 'port é';

const vhostUser = {
  container: 'v3po:vhost-user',
  remove: api.deleteVhostUserIf,
  addLookalike: ({ client }) => client.call(api.createVhostUserIfV2, { sockFilename: deadSocket('theirs'), tag }),
};
const taps = {
  container: 'v3po:tap-v2',
  remove: api.tapDeleteV2,
  addLookalike: ({ client }) => client.call(api.tapCreateV3, { tag }),
};
const [mac, hostMac] = [{ mac: '02:00:00:00:00:01' }, { 'host-mac': '02:00:00:00:00:02' }];

const cases = [
  ['vhost-user', vhost, {}, vhostUser],
  ['a TAP', tap, {}, taps],
  ["a TAP with Linux's MAC address", tap, hostMac, taps],
  ['a TAP with both MAC addresses', tap, { ...mac, ...hostMac, 'host-ipv6-address': 'A::1/64' }, taps],
].filter(([, make]) => hasTaps || make !== tap);

describe.each(cases)('%s with a tag', (_title, make, leaves, { container, remove: deletion, addLookalike }) => {
  const entry = make('vm', { ...leaves, tag }, bridged('lan'));
  const tags = async (vpp) => (await vpp.state()).interfaces.slice(1).map((each) => each.tag);

  async function configured() {
    const network = await start();
    await network.merge([entry], [{ name: 'lan' }]);
    return network;
  }

  test('has that tag in VPP, and keeps its name through restarts', async () => {
    const { vpp, agent, interfaces } = await configured();
    for (let round = 0; round < 2; round++) {
      vpp.proxy.requests = [];
      await vpp.restartAgent(agent);
      expect(vpp.proxy.writes).toEqual([]);
      expect(await tags(vpp)).toEqual([tag]);
      expect((await interfaces()).vm).toMatchObject(make('vm', { tag }, bridged('lan')));
      expect((await vpp.restart(agent)).problems).toEqual([]);
    }
  });

  test('changes, loses and regains its tag in place', async () => {
    const { vpp, agent, merge, remove } = await configured();
    vpp.proxy.requests = [];
    await merge([make('vm', { tag: 'other' })]);
    expect(await tags(vpp)).toEqual(['other']);
    await remove(`${interfacePath('vm')}/${container}/tag`);
    expect(await tags(vpp)).toEqual(['yc:vm']);
    await merge([entry]);
    expect(vpp.proxy.writes).toEqual(Array(3).fill('sw_interface_tag_add_del'));
    await expectInStep(agent);
  });

  test('gets back a tag that somebody has changed', async () => {
    const { vpp, agent, indexes } = await configured();
    const swIfIndex = (await indexes())['interface-context vm'];
    await vpp.client.call(api.swInterfaceTagAddDel, { isAdd: true, swIfIndex, tag: 'vandal' });
    vpp.proxy.requests = [];
    await agent.get(Reconciler).reconcile();
    expect([vpp.proxy.writes, await tags(vpp)]).toEqual([['sw_interface_tag_add_del'], [tag]]);
  });

  test('is not confused with a newcomer that has its index and its tag', async () => {
    const { vpp, agent, send, indexes, interfaces } = await configured();
    const swIfIndex = (await indexes())['interface-context vm'];
    await vpp.client.call(deletion, { swIfIndex });
    expect(await addLookalike(vpp)).toMatchObject({ swIfIndex });
    expect(Object.keys(await interfaces())).not.toContain('vm');
    expect(refusal(await send([{ name: 'vm', enabled: false }])).message).toContain('no longer has');

    const [, newcomer] = (await vpp.state()).interfaces;
    expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
    expect((await vpp.state()).interfaces).toContainEqual(newcomer);
    expect(await tags(vpp)).toEqual([tag, tag]);
  });

  test('leaves no orphan wherever the agent is killed, and spares a lookalike', async () => {
    const { vpp, agent, send } = await start();
    await addLookalike(vpp);
    const before = await vpp.state();
    let count = 1;
    for (; await vpp.killAgent(agent, count, () => send([entry], [{ name: 'lan' }])); count++) {
      expect([count, await vpp.state()]).toEqual([count, before]);
    }
    expect(count).toBeGreaterThan(4);
  });

  test('is as it was, whichever write of a commit that replaces it is refused', async () => {
    const { vpp, agent, send } = await configured();
    const change = make('vm', { tag: 'other', ...(make === tap ? { id: 9 } : { socket: deadSocket('other') }) });
    let count = 1;
    for (; ; count++) {
      vpp.proxy.requests = [];
      vpp.proxy.onWrite = (_name, number) => (number === count ? Retval.UNSPECIFIED : undefined);
      if ((await send([change])).status === 204) break;
      expect([count, await tags(vpp)]).toEqual([count, [tag]]);
      await expectInStep(agent);
    }
    expect([count > 5, await tags(vpp)]).toEqual([true, ['other']]);
  });

  test('is there once if the agent is killed while it restores it', async () => {
    const { vpp, agent, indexes } = await configured();
    for (const count of [2, 3, 4]) {
      await vpp.client.call(deletion, { swIfIndex: (await indexes())['interface-context vm'] });
      expect(await vpp.killAgent(agent, count, () => agent.get(Reconciler).reconcile())).toBe(true);
      expect(await tags(vpp)).toEqual([tag]);
      await expectInStep(agent);
    }
  });

  test("is adopted under VPP's name when the store is lost", async () => {
    const { vpp, agent, configured: entries } = await configured();
    vpp.proxy.requests = [];
    await agent.restart({ 'data.dir': temporaryFolder() });
    const [, { interfaceName }] = (await vpp.state()).interfaces;
    expect((await entries())[interfaceName]).toMatchObject(make(interfaceName, { tag }, bridged('lan')));
    expect(vpp.proxy.writes).toEqual([]);
    await expectInStep(agent);
  });
});
