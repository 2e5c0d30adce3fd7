import { expect, test } from '@jest/globals';
import { mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { clearRoutes, instance, ripState, site, stateAt, timers, withInstances } from './support/site.ts';
import { StandIn } from './support/stand-in.ts';

const shown = {
  'show ip rip': `
     Network            Next Hop         Metric From            Tag Time
R(d) 0.0.0.0/0          0.0.0.0               1 self              0
C(r) 10.1.0.0/24        0.0.0.0               1 self              0
R(n) 10.2.0.0/24        192.0.2.2             2 192.0.2.2         0 02:53
R(n) 10.2.0.0/24        192.0.2.3             2 192.0.2.3         0 02:50
R(n) 10.3.0.0/24        192.0.2.2            16 192.0.2.2         0 00:41
S(r) 10.9.0.0/24        blackhole             3 self              0
`,
  'show ip rip status': `Routing Protocol is "rip"
  Sending updates every 30 seconds with +/-50%, next due in 22 seconds
    Interface        Send  Recv   Key-chain
    lan              2     2
    wan              2     2
  Routing for Networks:
    wan
  Routing Information Sources:
    Gateway          BadPackets BadRoutes  Distance Last Update
    192.0.2.2               -1         4       120   00:00:07
    192.0.2.3                0         0       120   never
  Distance: (default is 120)
`,
  'show ipv6 ripng': `
   Network      Next Hop                      Via     Metric Tag Time
C(r) 2001:db8:1::/64
                  ::                          self       1    0
R(n) 2001:db8:2::/64
                  fe80::c87d:21ff:fea8:1cc7   wan        2    0  02:53
`,
  'show ipv6 ripng status': `Routing Protocol is "RIPng"
    Interface        Send  Recv
    wan              1     1
  Routing Information Sources:
    Gateway          BadPackets BadRoutes  Distance Last Update
    fe80::c87d:21ff:fea8:1cc7
                        1          2        120      00:00:07
`,
};

async function start() {
  const frr = await StandIn.start();
  Object.assign(frr.shown, shown);
  const agent = await frr.startAgent();
  await succeeding(mergeInto(agent, site));
  return { frr, agent };
}

const own = (type, metric, redistributed) => ({ 'route-type': type, metric, redistributed, deleted: false });
const learned = (hop, metric, seconds) => ({
  ...own('rip', metric, false),
  'next-hop': hop,
  interface: 'wan',
  'expire-time': seconds,
});

test("ripd's interfaces, neighbours and routes", async () => {
  const state = await ripState((await start()).agent, 'ripv2');
  expect(state.interfaces.interface.map((each) => [each['oper-status'], each['next-full-update']])).toEqual([
    ['up', undefined],
    ['up', 22],
  ]);
  expect(state.ipv4.neighbors.neighbor).toEqual([
    {
      'ipv4-address': '192.0.2.2',
      'bad-packets-rcvd': 2 ** 32 - 1,
      'bad-routes-rcvd': 4,
      'last-update': expect.any(String),
    },
    { 'ipv4-address': '192.0.2.3', 'bad-packets-rcvd': 0, 'bad-routes-rcvd': 0 },
  ]);
  expect(state.ipv4.routes.route).toEqual([
    { 'ipv4-prefix': '0.0.0.0/0', ...own('rip', 1, false) },
    { 'ipv4-prefix': '10.1.0.0/24', ...own('connected', 1, true) },
    { 'ipv4-prefix': '10.2.0.0/24', ...learned('192.0.2.2', 2, 173) },
    { 'ipv4-prefix': '10.3.0.0/24', ...learned('192.0.2.2', 16, 41), deleted: true },
    { 'ipv4-prefix': '10.9.0.0/24', ...own('external', 3, true) },
  ]);
  expect([state['num-of-routes'], state.ipv6]).toEqual([5, undefined]);
});

test("ripngd's interfaces, neighbours and routes", async () => {
  const state = await ripState((await start()).agent, 'ripng');
  const peer = 'fe80::c87d:21ff:fea8:1cc7';
  expect(state.interfaces.interface.map((each) => each['oper-status'])).toEqual(['down', 'up']);
  expect(state.ipv6.neighbors.neighbor).toMatchObject([
    { 'ipv6-address': peer, 'bad-packets-rcvd': 1, 'bad-routes-rcvd': 2 },
  ]);
  expect(state.ipv6.routes.route).toEqual([
    { 'ipv6-prefix': '2001:db8:1::/64', ...own('connected', 1, true) },
    { 'ipv6-prefix': '2001:db8:2::/64', ...learned(peer, 2, 173) },
  ]);
});

test('a time that may have lost its hours is not shown', async () => {
  const { agent } = await start();
  await succeeding(mergeInto(agent, withInstances(instance('ripv2', timers(30, 4000, 5000)))));
  expect(JSON.stringify(await ripState(agent, 'ripv2'))).not.toContain('expire-time');
});

test.each(['interfaces', 'interfaces-state'])("%s has the host's interfaces", async (top) => {
  const { frr, agent } = await start();
  frr.links.onlyNamed = { ...frr.links.lo, pseudoInterface: true };
  Object.assign(frr.links.lo, { mtu: 65536, speed: 0 });
  Object.assign(frr.links.lan, { operationalStatus: 'down', interfaceType: 'Bridge' });
  expect((await stateAt(agent, `ietf-interfaces:${top}`)).interface).toMatchObject([
    { name: 'lan', type: 'iana-if-type:bridge', 'admin-status': 'up', 'oper-status': 'down' },
    { name: 'lo', type: 'iana-if-type:softwareLoopback', 'ietf-ip:ipv4': { mtu: 65535 } },
    {
      name: 'wan',
      'if-index': 2,
      speed: '10000000000',
      'ietf-ip:ipv4': { address: [{ ip: '192.0.2.1', 'prefix-length': 24 }] },
      'ietf-ip:ipv6': { address: [{ ip: 'fe80::1', 'prefix-length': 64 }] },
    },
  ]);
});

test('active-route passes over a longer prefix that is not in use', async () => {
  const { frr, agent } = await start();
  const show = (prefix, route) => JSON.stringify({ [prefix]: [{ prefix, protocol: 'rip', ...route }] });
  frr.shown['show ip route 10.2.0.9/24 json'] = show('10.2.0.0/24', { nexthops: [] });
  frr.shown['show ip route 10.2.0.9/8 json'] = show('10.0.0.0/8', {
    protocol: 'bgp',
    selected: true,
    nexthops: [{ unreachable: true, reject: true }],
  });
  const { json } = await agent.restconf.post('/data/ietf-routing:routing/ribs/rib=ipv4-default/active-route', {
    'ietf-routing:input': { 'ietf-ipv4-unicast-routing:destination-address': '10.2.0.9' },
  });
  expect(json['ietf-routing:output'].route).toMatchObject({
    'ietf-ipv4-unicast-routing:destination-prefix': '10.0.0.0/8',
    'source-protocol': 'frr-route-sources:other',
    'next-hop': { 'special-next-hop': 'unreachable' },
  });
});

test('clear-rip-route clears the instances of a name, or all', async () => {
  const frr = await StandIn.start();
  const agent = await frr.startAgent();
  await succeeding(mergeInto(agent, withInstances(instance('ripv2', {}, 'four'), instance('ripng', {}, 'six'))));
  const [four, six] = ['clear ip rip vrf default', 'clear ipv6 ripng vrf default'];
  for (const [name, ...commands] of [
    ['four', four],
    ['six', six],
    [undefined, four, six],
  ]) {
    frr.writes = [];
    await succeeding(clearRoutes(agent, name));
    expect(frr.writes.sort()).toEqual(commands);
  }
  expect(refusal(await clearRoutes(agent, 'none')).message).toContain('none');
});
