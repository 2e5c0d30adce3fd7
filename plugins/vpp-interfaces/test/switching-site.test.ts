import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, mergeInto, succeeding, testLifecycle } from '../../../test/support/lifecycle.ts';
import { replay } from '../../../test/support/vpp.ts';
import { vppInterfaces } from '../src/index.ts';
import { start, tunnel } from './support/network.ts';
import { mac, switchingSite } from './support/switching.ts';

testLifecycle([vppInterfaces], switchingSite);

/** What VPP switches, by VPP's names for the interfaces. */
async function switchingIn(vpp) {
  const { interfaces, domains, l2Fib, terminations, crossConnects, mirrors, links } = await vpp.state();
  const nameOf = (index) =>
    interfaces
      .find(({ swIfIndex }) => swIfIndex === index)
      ?.interfaceName.replace(/^vxlan_tunnel\d+|^loop\d+/, (name) =>
        interfaces.find(({ interfaceName }) => interfaceName === name).tag.slice(3),
      );
  return [
    ...interfaces
      .filter(({ subId }) => subId > 0)
      .map(
        (each) => `${nameOf(each.swIfIndex)}: flags ${each.subIfFlags}, up ${each.flags & 1}, rewrite ${each.vtrOp}`,
      ),
    ...domains.flatMap(({ swIfDetails }) => swIfDetails.map(({ swIfIndex }) => `member ${nameOf(swIfIndex)}`)),
    ...l2Fib.map((entry) => `${entry.mac} to ${nameOf(entry.swIfIndex) ?? 'nowhere'}`),
    ...terminations.map((entry) => `${entry.ip} is ${entry.mac}`),
    ...crossConnects.map((each) => `connect ${nameOf(each.rxSwIfIndex)} to ${nameOf(each.txSwIfIndex)}`),
    ...mirrors.map((each) => `mirror ${each.state} of ${nameOf(each.swIfIndexFrom)} to ${nameOf(each.swIfIndexTo)}`),
    ...links.flatMap(({ vrfId, addresses }) => addresses.map((address) => `address ${address} in ${vrfId}`)),
  ].sort();
}

const wanted = [
  `${mac(1)} to trunk.10`,
  `${mac(2)} to nowhere`,
  `${mac(9)} to router`,
  `192.0.2.7 is ${mac(3)}`,
  'address 198.51.100.1/24 in 30',
  'address 2001:db8:30::1/64 in 0',
  'connect monitor to trunk.20',
  'connect trunk.20 to monitor',
  'member router',
  'member trunk.10',
  'mirror 3 of trunk to monitor',
  'trunk.10: flags 18, up 1, rewrite 3',
  'trunk.20: flags 140, up 0, rewrite 0',
  'trunk.30: flags 18, up 1, rewrite 0',
];

async function startSite() {
  const network = await start();
  await succeeding(mergeInto(network.agent, switchingSite));
  return network;
}

test('VPP gets what is configured, and keeps it when the tunnel underneath gets another VNI', async () => {
  const { vpp, agent, merge } = await startSite();
  expect(await switchingIn(vpp)).toEqual(wanted);
  await merge([tunnel('trunk', { dst: '10.0.30.2', vni: 31 })]);
  expect((await vpp.state()).tunnels).toMatchObject([{ vni: 31 }]);
  expect(await switchingIn(vpp)).toEqual(wanted);
  await expectInStep(agent);
});

test("what is taken away behind the agent's back is put back", async () => {
  const { vpp, agent, indexes } = await startSite();
  const { client } = vpp;
  const indexOf = async (name) => (await indexes())[`interface-context ${name}`];
  const drifts = {
    'a port leaves its domain': async () =>
      client.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex: await indexOf('trunk.10'), enable: false }),
    'a member is deleted': async () => client.call(api.deleteSubif, { swIfIndex: await indexOf('trunk.10') }),
    'a listed sub-interface is deleted': async () =>
      client.call(api.deleteSubif, { swIfIndex: await indexOf('trunk.30') }),
    'one end of a cross-connect is deleted': async () =>
      client.call(api.deleteLoopback, { swIfIndex: await indexOf('monitor') }),
    'the parent is deleted': async () =>
      client.call(api.vxlanAddDelTunnelV3, { ...(await vpp.state()).tunnels[0], isAdd: false }),
    'the parent and a child are set down': async () => {
      for (const name of ['trunk.30', 'trunk'])
        await client.call(api.swInterfaceSetFlags, { swIfIndex: await indexOf(name) });
    },
    'the L2 FIB is emptied of what was added': async () => {
      const { bdId } = (await vpp.state()).domains[0];
      for (const each of [mac(1), mac(2)]) await client.call(api.l2fibAddDel, { bdId, mac: each, isAdd: false });
    },
    'an address gets another answer': async () =>
      client.call(api.bdIpMacAddDel, { isAdd: true, entry: { ...(await vpp.state()).terminations[0], mac: mac(8) } }),
  };
  for (const [title, drift] of Object.entries(drifts)) {
    await drift();
    expect(await switchingIn(vpp)).not.toEqual(wanted);
    const { problems } = await agent.get(Reconciler).reconcile();
    expect([title, problems, await switchingIn(vpp)]).toEqual([title, [], wanted]);
    await expectInStep(agent);
  }
});

test('the Postman collection works', async () => {
  const { agent } = await start();
  await replay(new URL('../switching.postman_collection.json', import.meta.url), agent);
});
