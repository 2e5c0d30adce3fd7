import { afterEach, expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { TestAgent } from '@yangcomb/testing';
import { ProtocolType, routing } from '../src/index.ts';
import { gossip, gossipInstance } from './support/gossip.ts';

const protocols = '/data/ietf-routing:routing/control-plane-protocols';
const operational = '/ds/ietf-datastores:operational';
const v4 = 'ietf-ipv4-unicast-routing';

let agent;
afterEach(() => agent?.stop());

async function start(found = []) {
  const { plugin, daemon } = gossip();
  daemon.instances = new Map(found);
  agent = await TestAgent.start([routing, plugin]);
  return daemon;
}

const document = (...instances) => ({
  'ietf-routing:control-plane-protocols': { 'control-plane-protocol': instances },
});
const errorOf = ({ json }) => json['ietf-restconf:errors'].error[0];
const implementing = (identity) =>
  definePlugin({
    name: 'other',
    bindings: (bind) => bind(ProtocolType).toConstantValue({ identity, instances: () => [] }),
  });

test("a plugin's protocol is written, read back and deleted", async () => {
  const daemon = await start();
  const instance = { ...gossipInstance('a', 3), description: 'stored only' };
  await agent.restconf.put(protocols, document(instance));
  expect([...daemon.instances]).toEqual([['a', { metric: 3 }]]);

  daemon.instances.set('a', { metric: 4 });
  const { json } = await agent.restconf.get(`${operational}/ietf-routing:routing/control-plane-protocols`);
  expect(json['ietf-routing:control-plane-protocols']['control-plane-protocol']).toEqual([
    { ...instance, ...gossipInstance('a', 4) },
    { type: 'ietf-routing:direct', name: 'direct' },
  ]);

  expect((await agent.restconf.delete(protocols)).status).toBe(204);
  expect(daemon.instances.size).toBe(0);
});

test('its instances are adopted at the first start, and restored later', async () => {
  const daemon = await start([['found', { metric: 2 }]]);
  expect((await agent.restconf.get(`${protocols}?content=config`)).json).toEqual(document(gossipInstance('found', 2)));
  daemon.instances.clear();
  await agent.restart();
  expect([...daemon.instances]).toEqual([['found', { metric: 2 }]]);
});

test('a protocol type that nobody implements is refused', async () => {
  await start();
  expect(errorOf(await agent.restconf.put(protocols, document({ type: 'static', name: 's' })))).toMatchObject({
    'error-tag': 'operation-not-supported',
    'error-path': expect.stringContaining("[name='s']"),
    'error-message': expect.stringContaining('the protocol type ietf-routing:static'),
  });
});

test('static routes that nobody writes, and configured RIBs, are refused', async () => {
  agent = await TestAgent.start([routing, gossip().plugin, implementing('ietf-routing:static')]);
  const route = [{ 'destination-prefix': '10.0.0.0/8', 'next-hop': { 'special-next-hop': 'blackhole' } }];
  const instance = { type: 'static', name: 's', 'static-routes': { [`${v4}:ipv4`]: { route } } };
  expect(errorOf(await agent.restconf.put(protocols, document(instance)))['error-tag']).toBe('operation-not-supported');
  const ribs = { 'ietf-routing:ribs': { rib: [{ name: 'mine', 'address-family': 'ipv4' }] } };
  const reply = await agent.restconf.put('/data/ietf-routing:routing/ribs', ribs);
  expect(errorOf(reply)['error-tag']).toBe('operation-not-supported');
});

test('two plugins cannot implement one type', async () => {
  agent = undefined;
  await expect(TestAgent.start([routing, gossip().plugin, implementing('example-gossip:gossip')])).rejects.toThrow(
    'two plugins implement the protocol type example-gossip:gossip',
  );
});

test('it starts with no contributor', async () => {
  agent = await TestAgent.start([routing]);
  expect((await agent.restconf.get('/data/ietf-routing:routing-state')).text).toContain('ietf-routing:direct');
});

const route = (prefix, nextHop) => ({
  [`${v4}:destination-prefix`]: prefix,
  'next-hop': nextHop,
  'source-protocol': 'example-gossip:gossip',
  active: [null],
});
const weighted = (leaf) => ({
  'next-hop-list': {
    'next-hop': [1, 2].map((weight) => ({ [`${v4}:${leaf}`]: `192.0.2.${weight}`, 'yangcomb-rib:weight': weight })),
  },
});

test.each(['routing', 'routing-state'])('%s shows the RIBs and the interfaces', async (top) => {
  await start();
  const { ribs, interfaces } = (await agent.restconf.get(`${operational}/ietf-routing:${top}`)).json[
    `ietf-routing:${top}`
  ];
  expect(interfaces).toEqual({ interface: ['eth0'] });
  const routes = [
    route('10.1.0.0/16', { 'outgoing-interface': 'eth0', [`${v4}:next-hop-address`]: '192.0.2.2' }),
    route('10.2.0.0/16', weighted('address')),
    route('10.3.0.0/16', { 'special-next-hop': 'prohibit' }),
    route('10.4.0.0/16', { 'yangcomb-rib:lookup-rib': 'other' }),
  ];
  expect(ribs.rib).toEqual([
    {
      name: 'kernel',
      'address-family': `${v4}:ipv4-unicast`,
      'default-rib': false,
      routes: { route: routes.map((each) => ({ ...each, 'route-preference': 120 })) },
    },
  ]);
});
