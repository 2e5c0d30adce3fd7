import { expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { configurationOf, expectInStep, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { start } from './support/agent.ts';
import { inbound, instancePath, mapping, pool, port } from './support/site.ts';

const theirMapping = {
  isAdd: true,
  flags: api.NatConfigFlags.addrOnly,
  localIpAddress: '10.9.0.1',
  externalIpAddress: '198.51.100.9',
  externalSwIfIndex: 0xffffffff,
  tag: 'theirs',
};
const theirPool = { firstIpAddress: '198.51.100.2', lastIpAddress: '198.51.100.3', vrfId: 0xffffffff, isAdd: true };

async function addTheirs({ client }) {
  await client.call(api.nat44EdPluginEnableDisable, { enable: true });
  await client.call(api.nat44AddDelAddressRange, theirPool);
  await client.call(api.nat44AddDelStaticMappingV2, theirMapping);
}

const ours = { pools: [pool(1, '203.0.113.1/32')], mappings: [mapping(1, '10.0.0.1', '203.0.113.9')] };

async function beside() {
  const network = await start();
  await addTheirs(network.vpp);
  return { ...network, theirs: await network.nat() };
}

test("somebody else's pools and mappings are shown, and outlast our instance", async () => {
  const { vpp, agent, merge, nat, operational, theirs } = await beside();
  await merge(ours);
  const [instance] = (await operational('ietf-nat:nat'))['ietf-nat:nat'].instances.instance;
  expect(instance.policy[0]['external-ip-address-pool']).toEqual([...ours.pools, pool(2, '198.51.100.2/31')]);
  expect(instance['mapping-table']['mapping-entry']).toMatchObject([
    ...ours.mappings,
    mapping(2 ** 31, '10.9.0.1', '198.51.100.9'),
  ]);
  await vpp.restartAgent(agent);
  await expectInStep(agent);
  await succeeding(agent.restconf.delete(instancePath));
  expect(await nat()).toEqual(theirs);
});

test('their pools are no drift in an instance without a policy', async () => {
  const { agent, merge } = await beside();
  await merge();
  await expectInStep(agent);
});

test('a NAT44 with their settings stays enabled, though it is empty', async () => {
  const { vpp, agent, merge } = await start();
  await vpp.client.call(api.nat44EdPluginEnableDisable, { enable: true, sessions: 1024 });
  const before = await vpp.state();
  await merge(ours);
  await succeeding(agent.restconf.delete(instancePath));
  expect(await vpp.state()).toEqual(before);
});

test('their addresses and the ends of their mappings cannot be taken', async () => {
  const { send, nat, theirs } = await beside();
  for (const parts of [
    { pools: [pool(1, '198.51.100.0/30')] },
    { mappings: [mapping(1, '10.0.0.1', '198.51.100.9')] },
  ]) {
    expect(refusal(await send(parts)).tag).toBe('in-use');
    expect(await nat()).toEqual(theirs);
  }
});

test('an agent that is killed beside them removes only its own', async () => {
  const { vpp, agent, send, nat, theirs } = await beside();
  const twin = mapping(2, '10.9.0.1', '198.51.100.9');
  const commit = () => send({ ...ours, mappings: [...ours.mappings, twin], interfaces: [port('a', inbound)] });
  let count = 1;
  while (await vpp.killAgent(agent, count++, commit)) expect(await nat()).toEqual(theirs);
  expect(count).toBeGreaterThan(6);
});

test('the first start adopts what the model can describe', async () => {
  const { vpp, agent, nat } = await start(async (vpp) => {
    await addTheirs(vpp);
    const twice = { flags: api.NatConfigFlags.twiceNat, protocol: 6, localPort: 1, externalPort: 1 };
    await vpp.client.call(api.nat44AddDelStaticMappingV2, { ...theirMapping, ...twice });
  });
  expect((await configurationOf(agent))['ietf-nat:nat'].instances.instance).toMatchObject([
    {
      id: 1,
      policy: [{ id: 0, 'external-ip-address-pool': [pool(1, '198.51.100.2/31')] }],
      'mapping-table': { 'mapping-entry': [mapping(2 ** 31, '10.9.0.1', '198.51.100.9')] },
    },
  ]);
  await vpp.restartAgent(agent);
  await expectInStep(agent);
  await succeeding(agent.restconf.delete(instancePath));
  expect(await nat()).toEqual(['10.9.0.1:1 in 0 to 198.51.100.9:1 for 6']);
});
