import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { operational, start } from './support/router.ts';
import { v6 } from './support/site.ts';

const container = `${v6}:ipv6-router-advertisements`;
const path = `/data/ietf-interfaces:interfaces/interface=uplink/ietf-ip:ipv6/${container}`;
const prefixes = (...prefix) => ({ 'prefix-list': { prefix } });
const lan = { 'prefix-spec': '2001:db8:18::/64' };
const flagged = { 'send-advertisements': true, 'managed-flag': true, 'other-config-flag': true };

async function startAdvertising(settings) {
  const router = await start();
  const put = (content) => router.agent.restconf.put(path, { [container]: content });
  const inVpp = async () => (await router.vpp.state()).advertisers[0];
  const untouched = await inVpp();
  if (settings) expect((await put(settings)).text).toBe('');
  return { ...router, put, inVpp, untouched };
}

test('advertisements are written with their defaults, read back, changed and deleted', async () => {
  const { agent, put, inVpp, untouched } = await startAdvertising({ ...flagged, ...prefixes(lan) });
  expect(await inVpp()).toMatchObject({
    ...{ sendRadv: true, advManagedFlag: true, advOtherFlag: true },
    ...{ maxRadvInterval: 600, minRadvInterval: 198, advRouterLifetime: 1800 },
    prefixes: [{ valLifetime: 2592000, prefLifetime: 604800, onlinkFlag: true, decrementLifetimeFlag: false }],
  });
  await expectInStep(agent);

  const changed = {
    ...{ 'send-advertisements': false, 'managed-flag': false, 'other-config-flag': true },
    ...{ 'max-rtr-adv-interval': 4, 'default-lifetime': 0 },
    ...prefixes({
      ...lan,
      'valid-lifetime': 90,
      'preferred-lifetime': 0,
      'on-link-flag': false,
      'autonomous-flag': false,
    }),
  };
  await succeeding(put(changed));
  expect((await agent.restconf.get(operational(path))).json).toMatchObject({
    [container]: { ...changed, 'min-rtr-adv-interval': 3, 'cur-hop-limit': 64 },
  });

  await succeeding(agent.restconf.delete(path));
  expect(await inVpp()).toEqual(untouched);
});

test('what VPP cannot advertise is refused before any write', async () => {
  const { vpp, put } = await startAdvertising();
  for (const [settings, message] of [
    ...['link-mtu', 'reachable-time', 'retrans-timer', 'cur-hop-limit'].map((leaf) => [{ [leaf]: 9 }, leaf]),
    [{ 'default-lifetime': 600 }, 'above max-rtr-adv-interval'],
    [{ 'default-lifetime': 9001 }, 'at most 9000'],
    [{ 'max-rtr-adv-interval': 9000 }, 'default-lifetime must be 0'],
    [prefixes({ ...lan, 'valid-lifetime': 0xffffffff }), 'infinite'],
    [prefixes(lan, { 'prefix-spec': '2001:db8:18::/48' }), 'is taken'],
  ]) {
    expect(refusal(await put(settings)).message).toContain(message);
  }
  expect(vpp.proxy.writes).toEqual([]);
});

test('an interface that is not Ethernet cannot advertise', async () => {
  const { agent } = await start();
  const tunnel = {
    name: 'gre',
    type: 'v3po:gre-tunnel',
    'v3po:gre': { src: '198.18.0.1', dst: '198.18.0.2' },
    'ietf-ip:ipv6': { [container]: flagged },
  };
  const reply = await mergeInto(agent, { 'ietf-interfaces:interfaces': { interface: [tunnel] } });
  expect(refusal(reply).message).toContain('only on an Ethernet interface');
});

test('whichever write of a change is refused, the advertisements are as they were', async () => {
  const { vpp, put, inVpp } = await startAdvertising({ ...flagged, 'send-advertisements': false, ...prefixes(lan) });
  const before = await inVpp();
  for (let count = 1; count <= 5; count++) {
    vpp.proxy.requests = [];
    vpp.proxy.onWrite = (_name, number) => (number === count ? Retval.UNSPECIFIED : undefined);
    expect((await put(prefixes({ 'prefix-spec': '2001:db8:19::/64' }))).status).toBe(500);
    expect(await inVpp()).toEqual(before);
  }
});

test("drift is repaired, and another client's prefix is shown and left alone", async () => {
  const { vpp, agent, uplink: swIfIndex, inVpp } = await startAdvertising(prefixes(lan));
  await vpp.client.call(api.swInterfaceIp6ndRaPrefix, { swIfIndex, prefix: '2001:db8:99::/64', useDefault: true });
  const before = await inVpp();
  await vpp.client.call(api.swInterfaceIp6ndRaConfig, { swIfIndex, managed: 1 });
  await vpp.client.call(api.swInterfaceIp6ndRaPrefix, { swIfIndex, prefix: lan['prefix-spec'], noAdvertise: true });
  await agent.get(Reconciler).reconcile();
  expect(await inVpp()).toEqual(before);
  expect((await agent.restconf.get(operational(path))).text).toContain('2001:db8:99::/64');
});
