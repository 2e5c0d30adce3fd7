import { expect, test } from '@jest/globals';
import { Retval } from '@yangcomb/vpp';
import { expectInStep, mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { instancePath, operational, protocolsPath, routePath, start } from './support/router.ts';
import { instance, lookUpIn, route, special, spread, v4, v6, via, weighted, withInstances } from './support/site.ts';

const blackhole = (prefix) => route(prefix, special('blackhole'));
const tablePath =
  '/data/vpp-fib-table-management:fib-table-management/fib-tables/table=7,vpp-fib-table-management:ipv4';

test('each kind of next hop is written, read back and deleted', async () => {
  const { vpp, agent, send, routes, uplink } = await start();
  const named = (index, hop, weight) => ({ ...weighted(hop, weight), index });
  const cases = [
    ['0.0.0.0/0', via(undefined, '198.18.0.2'), 'table 7 198.18.0.2'],
    ['10.0.0.0/16', via('uplink', '198.18.0.2'), `if${uplink} 198.18.0.2`],
    ['10.1.0.0/16', via('uplink'), `if${uplink}`],
    ['10.2.0.1/32', via('uplink'), `if${uplink} 10.2.0.1`],
    ['10.2.0.2/32', via('uplink', '10.2.0.2'), `if${uplink} 10.2.0.2`],
    ['10.3.0.0/16', special('blackhole'), 'drop'],
    ['10.4.0.0/16', special('unreachable'), 'icmpUnreach'],
    ['10.5.0.0/16', special('prohibit'), 'icmpProhibit'],
    ['10.6.0.0/16', special('receive'), 'local'],
    ['10.7.0.0/16', lookUpIn(8), 'table 8'],
    [
      '10.8.0.0/16',
      spread(named('a', via('uplink', '198.18.0.9'), 5), named('b', via('uplink', '198.18.0.3'), 1)),
      `if${uplink} 198.18.0.3, if${uplink} 198.18.0.9 x5`,
    ],
    ['10.9.0.0/16', spread(named('only', via('local0', '198.18.0.9'), 1)), 'if0 198.18.0.9'],
    ['::/0', via('uplink', 'fe80::1'), `if${uplink} fe80::1`],
    ['::ffff:a00:0/104', via(undefined, '::a00:1'), 'table 7 ::a00:1'],
    ['2001:db8:2::/48', lookUpIn(0), 'table 0'],
  ];
  const configured = cases.map(([prefix, nextHop]) => route(prefix, nextHop, { description: 'stored only' }));
  await succeeding(send(instance('s', configured, 7)));
  expect(await routes()).toEqual(Object.fromEntries(cases.map(([prefix, , paths]) => [`7 ${prefix}`, paths])));
  await expectInStep(agent);

  const { json } = await agent.restconf.get(`${instancePath('s')}?content=config`);
  expect((await agent.restconf.get(operational(instancePath('s')))).json).toEqual(json);

  await succeeding(agent.restconf.delete(instancePath('s')));
  expect((await vpp.state()).routes).toEqual([]);
});

test('a changed next hop replaces the route in one call', async () => {
  const { vpp, agent, send, routes, uplink } = await start();
  await succeeding(send(instance('s', [blackhole('10.0.0.0/8')])));
  vpp.proxy.requests = [];
  const changed = route('10.0.0.0/8', spread(via('uplink', '198.18.0.2'), via(undefined, '198.18.0.3')));
  await succeeding(agent.restconf.put(routePath('s', '10.0.0.0/8'), { [`${v4}:route`]: [changed] }));
  expect(vpp.proxy.writes).toEqual(['ip_route_add_del']);
  expect(await routes()).toEqual({ '0 10.0.0.0/8': `if${uplink} 198.18.0.2, table 0 198.18.0.3` });
});

test('reading one route looks it up, and gives what VPP has', async () => {
  const { vpp, agent, send, add } = await start();
  await succeeding(send(instance('s', [route('2001:db8:2::/48', special('prohibit'))], 7)));
  await add('2001:db8:2::/48', { proto: 1 }, { tableId: 7 });
  await succeeding(send(instance('t', [], 0), instance('u', [], 8)));
  const { json } = await agent.restconf.get(operational(routePath('s', '2001:db8:2::/48')));
  expect(json).toEqual({ [`${v6}:route`]: [blackhole('2001:db8:2::/48')] });
  expect(vpp.proxy.requests).not.toContain('ip_route_v2_dump');
  expect((await agent.restconf.get(operational(routePath('s', '::/0')))).status).toBe(404);
});

test('what VPP would refuse, change or never use is refused before any write', async () => {
  const { vpp, send } = await start();
  const many = Array.from({ length: 256 }, (_, host) => via('uplink', `198.18.1.${host}`));
  for (const [prefix, nextHop, message, table] of [
    ['10.0.0.0/8', special('receive'), 'needs the ipv4 table 9', 9],
    ['::/0', lookUpIn(9), 'needs the ipv6 table 9'],
    ['10.0.0.0/8', lookUpIn(7), 'the table that the route is in', 7],
    ['10.0.0.0/8', via('absent'), 'absent'],
    ['10.0.0.0/8', {}, 'next-hop-options'],
    ['10.0.0.0/8', via('uplink', '0.0.0.0'), 'cannot be a next-hop-address'],
    ['10.0.0.0/8', via(undefined, '10.0.0.0'), "the prefix's own address"],
    ['10.0.0.0/8', spread({}), 'needs an outgoing-interface or a next-hop-address'],
    ['10.0.0.1/32', spread(via('uplink'), via('uplink', '10.0.0.1')), 'two of its next hops are the same'],
    ['10.0.0.0/8', spread(weighted(via('uplink'), 0)), '1..255'],
    ['10.0.0.0/8', spread(...many), 'no more than 255'],
    ['224.0.0.0/4', via('uplink'), 'for itself'],
    ['::/0', via(undefined, 'fe80::1'), 'link-local'],
    ['::/0', via('uplink', 'fe80::1%eth0'), 'zone'],
  ]) {
    expect(refusal(await send(instance('s', [route(prefix, nextHop)], table)))).toMatchObject({
      message: expect.stringContaining(message),
      path: expect.stringContaining(`[destination-prefix='${prefix}']`),
    });
  }
  expect(vpp.proxy.writes).toEqual([]);
});

test('instances can share a table, but not a prefix in it', async () => {
  const { agent, send, routes } = await start();
  await succeeding(send(instance('a', [blackhole('10.1.0.0/16')]), instance('b', [blackhole('10.2.0.0/16')], 0)));
  await succeeding(send(instance('c', [blackhole('10.1.0.0/16')], 7)));
  await expectInStep(agent);
  expect((await agent.restconf.get(operational(routePath('b', '10.1.0.0/16')))).status).toBe(404);
  expect(refusal(await send(instance('b', [blackhole('10.1.2.3/16')]))).tag).toBe('in-use');
  expect(refusal(await send(instance('a', [], 7))).tag).toBe('in-use');

  await succeeding(agent.restconf.delete(instancePath('a')));
  expect(await routes()).toEqual({ '0 10.2.0.0/16': 'drop', '7 10.1.0.0/16': 'drop' });
});

test("the routes follow their instance's table", async () => {
  const { agent, send, routes } = await start();
  await succeeding(send(instance('s', [route('10.0.0.0/8', via(undefined, '192.0.2.2'))])));
  for (const table of [7, 8]) {
    await succeeding(send(instance('s', [], table)));
    expect(await routes()).toEqual({ [`${table} 10.0.0.0/8`]: `table ${table} 192.0.2.2` });
  }
  await succeeding(agent.restconf.delete(`${instancePath('s')}/vpp-routing:vpp-protocol-attributes`));
  expect(await routes()).toEqual({ '0 10.0.0.0/8': 'table 0 192.0.2.2' });
});

test.each([
  ['holds a route', instance('s', [blackhole('10.0.0.0/8')], 7)],
  ['is looked up', instance('s', [route('10.0.0.0/8', lookUpIn(7))])],
])('a table that %s cannot be deleted, and is renamed with it', async (_role, user) => {
  const { vpp, agent, send, routes } = await start();
  await succeeding(send(user));
  const before = await routes();
  expect(refusal(await agent.restconf.delete(tablePath)).message).toContain('needs the ipv4 table 7');
  vpp.proxy.requests = [];
  await agent.restconf.put(`${tablePath}/name`, { 'vpp-fib-table-management:name': 'blue' });
  expect(vpp.proxy.writes).toEqual([
    'ip_route_add_del',
    'ip_table_add_del_v2',
    'ip_table_add_del_v2',
    'ip_route_add_del',
  ]);
  expect(await routes()).toEqual(before);
});

test('a route over a tunnel goes before it and comes back with it', async () => {
  const { vpp, agent, send, routes, indexOf } = await start();
  const tunnel = (vni) => ({
    'ietf-interfaces:interfaces': {
      interface: [
        { name: 't', type: 'v3po:vxlan-tunnel', 'v3po:vxlan': { src: '198.18.0.1', dst: '198.18.0.2', vni } },
      ],
    },
  });
  await succeeding(mergeInto(agent, tunnel(1)));
  await succeeding(send(instance('s', [route('10.0.0.0/8', spread(via('t', '192.0.2.2'))), blackhole('11.0.0.0/8')])));
  vpp.proxy.requests = [];
  await succeeding(mergeInto(agent, tunnel(2)));
  expect(vpp.proxy.writes.filter((name) => /route|vxlan/.test(name)).map((name) => name.split('_')[0])).toEqual([
    'ip',
    'vxlan',
    'vxlan',
    'ip',
  ]);
  expect(await routes()).toEqual({ '0 10.0.0.0/8': `if${await indexOf('t')} 192.0.2.2`, '0 11.0.0.0/8': 'drop' });
  expect((await agent.restconf.delete('/data/ietf-interfaces:interfaces/interface=t')).status).toBe(409);
});

test('whichever write of a change is refused, the routes are as they were', async () => {
  const { vpp, agent, send, routes } = await start();
  const moving = [blackhole('10.3.0.0/16')];
  await succeeding(send(instance('a', ['10.1.0.0/16', '10.2.0.0/16'].map(blackhole)), instance('b', moving, 7)));
  const before = await routes();
  const next = withInstances(instance('a', [route('10.1.0.0/16', via('uplink'))]), instance('b', moving, 8));
  for (let count = 1; count <= 4; count++) {
    vpp.proxy.requests = [];
    vpp.proxy.onWrite = (_name, number) => (number === count ? Retval.UNSPECIFIED : undefined);
    expect((await agent.restconf.put('/data/ietf-routing:routing', next)).status).toBe(500);
    expect(await routes()).toEqual(before);
  }
});

test('many routes cost a call each, few look-ups of their interface, and one dump of each table', async () => {
  const { vpp, agent, send } = await start();
  const count = 2000;
  const many = Array.from({ length: count }, (_, n) =>
    route(`10.${n >> 8}.${n & 255}.0/24`, via('uplink', '198.18.0.2')),
  );
  const requests = (wanted) => vpp.proxy.requests.filter((name) => name === wanted).length;
  await succeeding(send(instance('a', many.slice(1)), instance('b', many.slice(0, 1))));
  expect(vpp.proxy.writes).toHaveLength(count);
  expect(requests('sw_interface_dump')).toBeLessThan(count / 10);

  vpp.proxy.requests = [];
  await expectInStep(agent);
  expect(requests('ip_route_v2_dump')).toBe(6);
  await succeeding(agent.restconf.delete(protocolsPath));
});
