import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { expectInStep, succeeding } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { gossip, gossipInstance } from '../../routing/test/support/gossip.ts';
import { instancePath, operational, plugins, protocolsPath, routePath, start } from './support/router.ts';
import { instance, route, special, v4, via } from './support/site.ts';

const cliSource = 9;
const blackhole = (prefix) => route(prefix, special('blackhole'));
const reconcile = (agent) => agent.get(Reconciler).reconcile();
const best = async ({ client }, prefix) => (await client.call(api.ipRouteLookupV2, { prefix, exact: 1 })).route.src;

test('drift is repaired', async () => {
  const { vpp, agent, send, routes, add } = await start();
  await succeeding(send(instance('s', ['10.1.0.0/16', '10.2.0.0/16', '10.3.0.0/16'].map(blackhole), 7)));
  const before = await routes();
  await vpp.client.call(api.ipRouteAddDel, { isAdd: false, route: { tableId: 7, prefix: '10.1.0.0/16' } });
  await add('10.2.0.0/16', { type: api.FibPathType.local }, { tableId: 7 });
  await add('10.3.0.0/16', { preference: 3 }, { tableId: 7 });
  expect((await reconcile(agent)).problems).toEqual([]);
  expect(await routes()).toEqual(before);
  await expectInStep(agent);
});

test('a route whose interface was deleted is removed before the interface comes back', async () => {
  const { vpp, agent, send, routes, uplink, indexOf } = await start();
  await succeeding(send(instance('s', [route('10.0.0.0/8', via('uplink', '198.18.0.2'))])));
  await vpp.client.call(api.deleteLoopback, { swIfIndex: uplink });
  vpp.proxy.requests = [];
  expect((await reconcile(agent)).problems).toEqual([]);
  expect([vpp.proxy.writes[0], vpp.proxy.writes.at(-1)]).toEqual(['ip_route_add_del', 'ip_route_add_del']);
  expect(await routes()).toEqual({ '0 10.0.0.0/8': `if${await indexOf('uplink')} 198.18.0.2` });
});

test("another client's routes are shown and left alone", async () => {
  const { vpp, agent, send, routes, add } = await start();
  await succeeding(send(instance('s', [blackhole('10.1.0.0/16')])));
  await add('10.2.0.0/16');
  await add('10.1.0.0/16', {}, { tableId: 7 });
  await vpp.restartAgent(agent);
  for (const path of [routePath('s', '10.2.0.0/16'), routePath('learned-protocol-7', '10.1.0.0/16')]) {
    expect((await agent.restconf.get(operational(path))).text).toContain('blackhole');
    expect((await agent.restconf.get(path)).status).toBe(404);
  }
  await succeeding(agent.restconf.delete(instancePath('s')));
  expect(await routes()).toEqual({ '0 10.2.0.0/16': 'drop', '7 10.1.0.0/16': 'drop' });
});

test("VPP's own routes, and those that the model cannot say, are neither adopted nor deleted", async () => {
  const { vpp, agent, send, add } = await start();
  await succeeding(send(instance('s', [route('10.1.0.0/16', via(undefined, '198.18.0.2'))])));
  await add('10.2.0.0/16', {}, { src: cliSource });
  await add('10.3.0.0/16', { preference: 3 });
  await agent.stop();
  vpp.proxy.requests = [];
  const next = await vpp.startAgent(plugins, { 'data.dir': temporaryFolder(), 'reconcile.foreign': 'delete' });
  await reconcile(next);
  expect((await next.restconf.get(protocolsPath)).text.match(/[\d.:]+\/\d+/g)).toEqual(['10.1.0.0/16']);
  expect(vpp.proxy.writes).toEqual([]);
  await vpp.client.call(api.ipRouteAddDelV2, { isAdd: false, route: { prefix: '10.2.0.0/16', src: cliSource } });
});

test("a route can share its prefix with one of VPP's, which outlasts it", async () => {
  const { vpp, agent, send } = await start();
  const prefixes = ['0.0.0.0/0', '198.18.0.0/24'];
  const sources = () => Promise.all(prefixes.map((prefix) => best(vpp, prefix)));
  const own = await sources();
  await succeeding(send(instance('s', prefixes.map(blackhole))));
  expect((await reconcile(agent)).problems).toEqual([]);
  expect(await sources()).toEqual([8, own[1]]);
  await succeeding(agent.restconf.delete(instancePath('s')));
  expect(await sources()).toEqual(own);
});

test('a route that a connected one hides is restored, and takes over when that goes', async () => {
  const { vpp, agent, send, routes } = await start();
  await succeeding(send(instance('a', []), instance('s', [blackhole('198.18.0.0/24')])));
  await vpp.restart(agent);
  expect(await routes()).toEqual({});
  await succeeding(agent.restconf.delete('/data/ietf-interfaces:interfaces/interface=uplink/ietf-ip:ipv4'));
  expect(await routes()).toEqual({ '0 198.18.0.0/24': 'drop' });
  await expectInStep(agent);
});

test.each([
  ['adds to an instance', instance('b', ['10.1.0.0/16', '10.2.0.0/16'].map(blackhole))],
  ['adds an instance to a table', instance('c', ['10.1.0.0/16', '10.2.0.0/16'].map(blackhole), 7)],
  ['moves an instance', instance('b', [blackhole('10.1.0.0/16')], 8)],
])('an agent that is killed while it %s leaves no orphan, and takes no namesake', async (_what, change) => {
  const { vpp, agent, send, routes, add } = await start();
  await succeeding(send(instance('a', [], 7), instance('b', [blackhole('10.9.0.0/16')], 7)));
  await add('10.1.0.0/16', { type: api.FibPathType.local });
  const before = await routes();
  let count = 1;
  while (await vpp.killAgent(agent, count, () => send(change)))
    expect([count, await routes()]).toEqual([count++, before]);
  expect(count).toBeGreaterThan(2);
});

test('a plugin without VPP shares ietf-routing, and its failure holds up no route', async () => {
  const { plugin, daemon } = gossip();
  const { vpp, agent, send, routes } = await start([plugin]);
  await succeeding(send(instance('s', [blackhole('10.0.0.0/8')]), gossipInstance('s', 3)));
  expect([...daemon.instances]).toEqual([['s', { metric: 3 }]]);
  await expectInStep(agent);
  const { text } = await agent.restconf.get('/data/ietf-routing:routing-state/ribs');
  for (const part of ['"kernel"', '"ipv4-7"', `${v4}:ipv4-unicast`]) expect(text).toContain(part);

  daemon.isDown = true;
  const { problems } = await vpp.restart(agent);
  expect(new Set(problems.map(({ message }) => message))).toEqual(new Set(['cannot read it: the daemon is down']));
  expect(await routes()).toEqual({ '0 10.0.0.0/8': 'drop' });
});
