import { expect } from '@jest/globals';
import { mergeInto, succeeding } from '../../../../test/support/lifecycle.ts';
import { TestVpp } from '../../../../test/support/vpp.ts';
import { vppInterfaces } from '../../../vpp-interfaces/src/index.ts';
import { addressed, table, withTables } from '../../../vpp-interfaces/test/support/ip.ts';
import { tunnel } from '../../../vpp-interfaces/test/support/network.ts';
import { vppLisp } from '../../src/index.ts';

export const plugins = [vppInterfaces, vppLisp];
export const featuresPath = '/data/lisp:lisp/lisp-feature-data';
export const vrfPath = `${featuresPath}/eid-table/vni-table=12/vrf-subtable`;
const tableId = 41;

/** `kind` is the name of the address's leaf. */
export const eid = (kind, address, vni = 12) => ({
  'address-type': `ietf-lisp-address-types:${kind}-afi`,
  'virtual-network-id': vni,
  [kind]: address,
});
export const prefix = (text, vni) => eid(text.includes(':') ? 'ipv6-prefix' : 'ipv4-prefix', text, vni);

export const local = (id, address, more) => ({ id, eid: address, 'locator-set': 'uplinks', ...more });
export const remote = (id, address, more) => ({ id, eid: address, ...more });
export const adjacent = (id, from, to) => ({
  adjacencies: { adjacency: [{ id, 'local-eid': from, 'remote-eid': to }] },
});
export const mappings = (locals, remotes) => ({
  'local-mappings': { 'local-mapping': locals },
  'remote-mappings': { 'remote-mapping': remotes },
});

export const withFeatures = (features) => ({ 'lisp:lisp': { enable: true, 'lisp-feature-data': features } });
export const withNetwork = (vni, subtables) =>
  withFeatures({ 'eid-table': { 'vni-table': [{ 'virtual-network-identifier': vni, ...subtables }] } });
export const inVrf = (locals, remotes = []) =>
  withNetwork(12, { 'vrf-subtable': { 'table-id': tableId, ...mappings(locals, remotes) } });

export const uplink = (vni) =>
  tunnel('rloc', { dst: '10.0.41.2', vni, 'encap-vrf-id': 0 }, addressed('198.51.100.1/24'));

export const [home, away] = [prefix('172.20.0.0/24'), prefix('172.21.0.0/16')];
const [station, peer] = [eid('mac', '02:00:00:00:41:01'), eid('mac', '02:00:00:00:41:02')];

/** `idOf` gets a mapping's or adjacency's id, and the one that it has once it is adopted. */
function siteWith(idOf) {
  const rlocs = {
    locator: [
      { address: '198.51.100.2', priority: 1, weight: 1 },
      { address: '3fff::2', priority: 2 },
    ],
  };
  const vrf = mappings(
    [
      local(idOf('home', '172.20.0.0/24'), home, { 'hmac-key': { 'key-type': 'sha-256-128-key', key: 'secret' } }),
      local(idOf('host', 'fd00:41::1/128'), eid('ipv6', 'fd00:41::1')),
    ],
    [
      remote(idOf('away', '172.21.0.0/16'), away, { rlocs, ...adjacent(idOf('out', '172.20.0.0/24'), home, away) }),
      remote(idOf('void', '172.22.0.9/32'), eid('ipv4', '172.22.0.9'), { 'map-reply': { 'map-reply-action': 'drop' } }),
    ],
  );
  const domain = mappings(
    [local(idOf('station', station.mac), station)],
    [remote(idOf('peer', peer.mac), peer, adjacent(idOf('across', station.mac), station, peer))],
  );
  return {
    ...withTables([table(tableId, 'ipv4'), table(tableId, 'ipv6')], [uplink(41)]),
    'v3po:bridge-domains': { 'bridge-domain': [{ name: 'overlay' }] },
    ...withFeatures({
      'locator-sets': { 'locator-set': [{ name: 'uplinks', interface: [{ 'interface-ref': 'rloc', priority: 1 }] }] },
      'eid-table': {
        'vni-table': [
          {
            'virtual-network-identifier': 12,
            'vrf-subtable': { 'table-id': tableId, ...vrf },
            'bridge-domain-subtable': { 'bridge-domain-ref': 'overlay', ...domain },
          },
        ],
      },
      'map-resolvers': { 'map-resolver': [{ 'ip-address': '198.51.100.53' }] },
      'map-servers': { 'map-server': [{ 'ip-address': '198.51.100.54' }] },
      'petr-cfg': { 'petr-address': '3fff::9' },
      'rloc-probe': { enabled: true },
      'map-register': { enabled: true, ttl: 45, 'fallback-threshold': 5 },
      'map-request-mode': { mode: 'source-destination' },
      'itr-remote-locator-set': { 'remote-locator-set-name': 'uplinks' },
    }),
  };
}

/** One of everything but the proxy ITR, which is another role. */
export const site = siteWith((id) => id);
export const adopted = siteWith((_id, madeUp) => madeUp);

/** What a VPP has, but for what it never gives up: LISP's retired interfaces, and the site's tables. */
export function withoutResidue(state) {
  const isRetired = ({ interfaceDevType, flags }) => interfaceDevType.includes('LISP') && flags === 0;
  const retired = state.interfaces.filter(isRetired).map(({ swIfIndex }) => swIfIndex);
  return {
    ...state,
    interfaces: state.interfaces.filter((each) => !isRetired(each)),
    links: state.links.filter(({ swIfIndex }) => !retired.includes(swIfIndex)),
    tables: state.tables.filter((each) => each.tableId !== tableId),
  };
}

/** An agent that has been given `data`. */
export async function start(data = site) {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent(plugins);
  const merge = (more) => succeeding(mergeInto(agent, more));
  if (data) await merge(data);
  return {
    vpp,
    agent,
    merge,
    remove: (path) => succeeding(agent.restconf.delete(path)),
    inVpp: async () => (await vpp.state()).lisp,
    async shown() {
      const { status, json } = await agent.restconf.get('/data/lisp:lisp-state');
      expect(status).toBe(200);
      return json['lisp:lisp-state']['lisp-feature-data'];
    },
  };
}
