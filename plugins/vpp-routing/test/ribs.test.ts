import { expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { readFileSync } from 'node:fs';
import { succeeding } from '../../../test/support/lifecycle.ts';
import { operational, start } from './support/router.ts';
import { instance, lookUpIn, route, spread, v4, v6, via, weighted } from './support/site.ts';

async function startRouter() {
  const router = await start();
  const hops = spread(via('uplink', '198.18.0.2'), weighted(via(undefined, '198.18.0.3'), 3));
  const routes = [
    route('10.1.0.0/16', hops),
    route('10.2.0.0/16', lookUpIn(7)),
    route('::/0', via('uplink', 'fe80::2')),
  ];
  await succeeding(router.send(instance('s', routes)));
  return router;
}

const withoutModules = ({ text }) => JSON.parse(text.replace(/"[a-z\d-]+:(?=[a-z-]+":)/g, '"'));
const hops = (leaf) => ({
  'next-hop-list': {
    'next-hop': [
      { 'outgoing-interface': 'uplink', [leaf]: '198.18.0.2', weight: 1 },
      { [leaf]: '198.18.0.3', weight: 3 },
    ],
  },
});

test.each(['routing', 'routing-state'])("%s has a RIB for each table, with each route's source", async (top) => {
  const { vpp, agent, uplink } = await startRouter();
  const neighbor = { swIfIndex: uplink, flags: 1, ipAddress: '198.18.0.9', macAddress: '02:00:00:00:00:09' };
  await vpp.client.call(api.ipNeighborAddDel, { isAdd: true, neighbor });
  const { ribs, interfaces } = withoutModules(await agent.restconf.get(operational(`/data/ietf-routing:${top}`)))[top];
  expect(interfaces.interface).toEqual(['uplink']);
  expect(ribs.rib.map((rib) => `${rib.name} ${rib['address-family']} ${rib['default-rib']}`)).toEqual(
    [4, 6].flatMap((v) =>
      [0, 7, 8].map((id) => `ipv${v}-${id} ietf-ipv${v}-unicast-routing:ipv${v}-unicast ${id === 0}`),
    ),
  );

  const all = ribs.rib.filter((rib) => rib['default-rib']).flatMap((rib) => rib.routes.route);
  const summary = (each) => [each['source-protocol'], each['route-preference'], each['next-hop']];
  expect(Object.fromEntries(all.map((each) => [each['destination-prefix'], summary(each)]))).toMatchObject({
    '0.0.0.0/0': ['vpp-routing:built-in', 253, { 'special-next-hop': 'blackhole' }],
    '10.1.0.0/16': ['ietf-routing:static', 128, hops('address')],
    '10.2.0.0/16': ['ietf-routing:static', 128, { 'lookup-rib': 'ipv4-7' }],
    '198.18.0.0/24': ['ietf-routing:direct', 3, { 'outgoing-interface': 'uplink' }],
    '198.18.0.1/32': ['ietf-routing:direct', 3, { 'special-next-hop': 'receive' }],
    '198.18.0.3/32': ['vpp-routing:recursive-resolution', 251, via('uplink', '198.18.0.3')],
    '198.18.0.9/32': ['vpp-routing:adjacency', 208, via('uplink', '198.18.0.9')],
    '::/0': ['ietf-routing:static', 128, via('uplink', 'fe80::2')],
    'fe80::/10': ['vpp-routing:built-in', 0, { 'special-next-hop': 'receive' }],
  });
});

test('active-route asks VPP for the longest match', async () => {
  const { vpp, agent } = await startRouter();
  const ask = (rib, module, address) =>
    agent.restconf.post(`/data/ietf-routing:routing/ribs/rib=${rib}/active-route`, {
      'ietf-routing:input': { [`${module}:destination-address`]: address },
    });
  for (const [rib, module, address, prefix, nextHop] of [
    ['ipv4-0', v4, '10.1.2.3', '10.1.0.0/16', hops('next-hop-address')],
    ['ipv4-0', v4, '10.2.2.3', '10.2.0.0/16', { 'lookup-rib': 'ipv4-7' }],
    ['ipv4-7', v4, '10.1.2.3', '0.0.0.0/0', { 'special-next-hop': 'blackhole' }],
    ['ipv6-0', v6, '2001:db8:99::1', '::/0', via('uplink', 'fe80::2')],
  ]) {
    expect(withoutModules(await ask(rib, module, address))).toMatchObject({
      output: { route: { 'destination-prefix': prefix, 'next-hop': nextHop } },
    });
  }
  expect(vpp.proxy.requests).not.toContain('ip_route_v2_dump');
  expect((await ask('ipv6-0', v4, '10.1.2.3')).status).toBe(400);
  expect((await ask('ipv6-0', v6, 'fe80::1%eth0')).text).toContain('zone');
});

test("the README's example works", async () => {
  const { agent } = await start();
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  const [write, read] = readme.match(/(?<=8181\/restconf)\S+/g);
  expect((await agent.restconf.post(write, /-d '([^']+)'/.exec(readme)[1])).status).toBe(201);
  expect((await agent.restconf.get(read)).text).toContain('10.0.0.0/8');
});
