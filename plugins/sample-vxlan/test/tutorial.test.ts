import { expect, test } from '@jest/globals';
import { vxlanAddDelTunnelV3 } from '@yangcomb/vpp/api';
import { refusal, replay, TestVpp } from '../../../test/support/vpp.ts';
import { sampleVxlan } from '../src/index.ts';

const json = { 'Content-Type': 'application/json' };
const vxlans = '/data/sample-plugin:sample-plugin/vxlans';
const tunnel = (id, dst) => ({ id, src: '10.0.0.1', dst });
const body = (...tunnels) => ({ 'sample-plugin:vxlans': { 'vxlan-tunnel': tunnels } });

async function start(settings) {
  const vpp = await TestVpp.start();
  return { vpp, agent: await vpp.startAgent([sampleVxlan], settings) };
}

async function stateOf(agent) {
  const { status, json } = await agent.restconf.get('/operational/sample-plugin:sample-plugin-state');
  expect(status).toBe(200);
  return json['sample-plugin-state'].vxlans?.['vxlan-tunnel'] ?? [];
}

test("the tutorial's requests work as written", async () => {
  const { vpp, agent } = await start();
  const text = '{"vxlans":{"vxlan-tunnel":[{"id":"vxlan-test-tunnel","src":"10.0.0.1","dst":"10.0.0.2"}]}}';
  expect(await stateOf(agent)).toEqual([]);

  expect((await agent.restconf.put('/config/sample-plugin:sample-plugin/vxlans', text, json)).status).toBe(201);
  const configuration = await agent.restconf.get('/config/sample-plugin:sample-plugin');
  expect(configuration.json).toEqual({ 'sample-plugin': JSON.parse(text) });
  expect(await stateOf(agent)).toEqual([tunnel('vxlan-test-tunnel', '10.0.0.2')]);
  expect((await vpp.state()).tunnels).toMatchObject([{ srcAddress: '10.0.0.1', dstAddress: '10.0.0.2' }]);

  const path = '/config/sample-plugin:sample-plugin/vxlans/vxlan-tunnel/vxlan-test-tunnel';
  expect((await agent.restconf.delete(path)).status).toBe(200);
  expect((await vpp.state()).tunnels).toEqual([]);
});

test('the Postman collection passes', async () => {
  await replay(new URL('../postman_collection.json', import.meta.url), (await start()).agent);
});

test('two tunnels swap their destinations in one commit, under the VNI of the settings', async () => {
  const { vpp, agent } = await start({ 'sample-vxlan.vni': 7 });
  await agent.restconf.put(vxlans, body(tunnel('a', '10.0.0.2'), tunnel('b', '10.0.0.3')));
  const swapped = [tunnel('a', '10.0.0.3'), tunnel('b', '10.0.0.2')];
  expect((await agent.restconf.put(vxlans, body(...swapped))).status).toBe(204);
  expect(await stateOf(agent)).toEqual(expect.arrayContaining(swapped));
  expect((await vpp.state()).tunnels).toMatchObject([{ vni: 7 }, { vni: 7 }]);
});

test('a commit whose third tunnel VPP refuses leaves none', async () => {
  const { vpp, agent } = await start();
  const tunnels = [tunnel('a', '10.0.0.2'), tunnel('b', '10.0.0.3'), tunnel('c', '10.0.0.1')];
  expect(refusal(await agent.restconf.put(vxlans, body(...tunnels)))).toMatchObject({
    path: "/sample-plugin:sample-plugin/vxlans/vxlan-tunnel[id='c']",
    message: expect.stringContaining('SAME_SRC_DST'),
  });
  expect((await vpp.state()).tunnels).toEqual([]);
});

test("a restart writes nothing, and somebody else's tunnel is shown and left alone", async () => {
  const { vpp, agent } = await start();
  await agent.restconf.put(vxlans, body(tunnel('a', '10.0.0.2')));
  const { swIfIndex } = await vpp.client.call(vxlanAddDelTunnelV3, { srcAddress: '10.0.0.1', dstAddress: '10.0.0.9' });
  vpp.proxy.requests = [];
  await agent.restart();
  expect(vpp.proxy.writes).toEqual([]);
  const both = [tunnel('a', '10.0.0.2'), tunnel(`vxlan-tunnel-${swIfIndex}`, '10.0.0.9')];
  expect(await stateOf(agent)).toEqual(expect.arrayContaining(both));
});
