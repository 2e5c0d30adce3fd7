import { definePlugin, pathTo } from '@yangcomb/core';
import { ProtocolType, RibProvider } from '../../src/index.ts';

const protocols = pathTo([
  'ietf-routing:routing',
  {
    all: [
      'control-plane-protocols',
      {
        one: [
          'control-plane-protocol',
          { type: 'type', name: 'name', gossip: ['example-gossip:gossip', { metric: 'metric' }] },
        ],
      },
    ],
  },
]).all.one;

const type = 'example-gossip:gossip';
const route = (prefix, nextHop) => ({ prefix, nextHop, sourceProtocol: type, preference: 120, isActive: true });
const routes = [
  route('10.1.0.0/16', { hops: [{ interface: 'eth0', address: '192.0.2.2' }] }),
  route('10.2.0.0/16', { hops: [1, 2].map((weight) => ({ address: `192.0.2.${weight}`, weight })) }),
  route('10.3.0.0/16', { special: 'prohibit' }),
  route('10.4.0.0/16', { lookupRib: 'other' }),
];

export const gossipInstance = (name, metric) => ({ type, name, 'example-gossip:gossip': { metric } });

/** A routing protocol without VPP. `daemon` is its dataplane, which has the instances by name. */
export function gossip() {
  const daemon = { instances: new Map(), isDown: false, listings: 0 };
  function instances() {
    if (daemon.isDown) throw new Error('the daemon is down');
    return daemon.instances;
  }

  class Gossip {
    path = protocols.gossip;
    create = (value, context) => void instances().set(context.key(protocols).name, value);
    delete = (_value, context) => void instances().delete(context.key(protocols).name);
    read = (context) =>
      context.key(protocols).type === type ? instances().get(context.key(protocols).name) : undefined;
  }

  const rib = {
    name: 'kernel',
    family: 'ipv4',
    isDefault: false,
    routes() {
      daemon.listings++;
      return routes;
    },
    activeRoute: (address) => routes.find(({ prefix }) => address.startsWith(prefix.slice(0, 5))),
  };

  const plugin = definePlugin({
    name: 'gossip',
    yang: [
      { name: 'example-gossip', file: new URL('example-gossip.yang', import.meta.url) },
      { name: 'ietf-ipv4-unicast-routing', revision: '2018-03-13' },
    ],
    writers: [Gossip],
    readers: [Gossip],
    initializers: [Gossip],
    bindings(bind) {
      bind(ProtocolType).toConstantValue({ identity: type, instances: () => [...instances().keys()] });
      bind(RibProvider).toConstantValue({ ribs: () => [rib], interfaces: () => ['eth0'] });
    },
  });
  return { plugin, daemon };
}
