import { expect } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { TestVpp } from '../../../../test/support/vpp.ts';
import { vppInterfaces } from '../../src/index.ts';

export const nic = 'GigabitEthernet0/8/0';
export const longName = 'é/'.repeat(40);

export const interfacePath = (name) => `/data/ietf-interfaces:interfaces/interface=${encodeURIComponent(name)}`;
export const domainPath = (name) => `/data/v3po:bridge-domains/bridge-domain=${encodeURIComponent(name)}`;

export const physical = (name, more) => ({ name, type: 'iana-if-type:ethernetCsmacd', ...more });
export const loopback = (name, more) => ({ name, type: 'v3po:loopback', 'v3po:loopback': {}, ...more });
export const tunnel = (name, vxlan, more) => ({
  name,
  type: 'v3po:vxlan-tunnel',
  'v3po:vxlan': { src: '10.0.0.1', dst: '10.0.0.2', vni: 1, ...vxlan },
  ...more,
});
export const withMac = (mac) => ({ 'v3po:loopback': { mac } });
export const bridged = (domain, more) => ({ 'v3po:l2': { 'bridge-domain': domain, ...more } });
export const bvi = (domain) => bridged(domain, { 'bridged-virtual-interface': true });

/** One of everything: interfaces, and bridge domains. */
export const site = [
  [
    physical('local0', { enabled: true, ...bridged(longName) }),
    loopback('gateway', { description: 'stored only', ...withMac('02:00:00:00:00:AA'), ...bvi('lan') }),
    loopback(longName, { enabled: false }),
    tunnel('paris', { 'encap-vrf-id': 0 }, { 'v3po:routing': { 'ipv4-vrf-id': 0 }, ...bridged('lan') }),
    tunnel('rome', { src: '2001:DB8::1', dst: '2001:db8::2' }, bridged('lan', { 'split-horizon-group': 3 })),
  ],
  [{ name: 'lan', learn: false }, { name: longName }],
];

/** Somebody else's loopback and tunnel, in a bridge domain of theirs. Returns the interfaces' indexes. */
export async function addForeign({ client }) {
  const ends = { srcAddress: '10.9.0.1', dstAddress: '10.9.0.2', vni: 9, decapNextIndex: 1, instance: 0 };
  const made = [await client.call(api.createLoopback), await client.call(api.vxlanAddDelTunnelV3, ends)];
  for (const { swIfIndex } of made) await client.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex: swIfIndex, bdId: 5 });
  return made.map(({ swIfIndex }) => swIfIndex);
}

const byName = (entries = []) => Object.fromEntries(entries.map((entry) => [entry.name, entry]));

/** An agent with the plugin, on an empty VPP, or on one that `prepare` has filled. */
export async function start({ nics, prepare } = {}) {
  const vpp = await TestVpp.start({ nics });
  await prepare?.(vpp);
  const agent = await vpp.startAgent([vppInterfaces]);
  const read = async (path) => (await agent.restconf.get(path)).json;

  /** Merges interfaces and bridge domains into the configuration, in one commit. */
  const send = (interfaces, domains) =>
    agent.restconf.patch('/data', {
      'ietf-restconf:data': {
        'ietf-interfaces:interfaces': { interface: interfaces },
        ...(domains && { 'v3po:bridge-domains': { 'bridge-domain': domains } }),
      },
    });
  const succeeding = async (request) => expect(await request).toMatchObject({ text: '', status: 204 });

  return {
    vpp,
    agent,
    send,
    merge: (interfaces, domains) => succeeding(send(interfaces, domains)),
    remove: (path) => succeeding(agent.restconf.delete(path)),
    configured: async () => byName((await read('/config/ietf-interfaces:interfaces')).interfaces?.interface),
    interfaces: async () => byName((await read('/operational/ietf-interfaces:interfaces')).interfaces.interface),
    domains: async () =>
      byName((await read('/operational/v3po:bridge-domains-state'))['bridge-domains-state']['bridge-domain']),
    async indexes() {
      const scopes = (await read('/operational/naming-context:contexts')).contexts['naming-context'];
      const mappings = scopes.flatMap(({ name: scope, mappings }) =>
        mappings.mapping.map(({ name, index }) => [`${scope} ${name}`, index]),
      );
      return Object.fromEntries(mappings);
    },
  };
}
