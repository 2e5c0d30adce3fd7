// Few names and values, so that edits meet: a name changes its type, and ends and addresses pass from one to another.
import { accept, acl, attached, drop } from '../../../../plugins/vpp-acl/test/support/site.ts';
import * as devices from '../../../../plugins/vpp-interfaces/test/support/devices.ts';
import { table } from '../../../../plugins/vpp-interfaces/test/support/ip.ts';
import { longName, physical, tunnel } from '../../../../plugins/vpp-interfaces/test/support/network.ts';
import * as l2 from '../../../../plugins/vpp-interfaces/test/support/switching.ts';
import * as lisp from '../../../../plugins/vpp-lisp/test/support/site.ts';
import * as nat from '../../../../plugins/vpp-nat/test/support/site.ts';
import * as nsh from '../../../../plugins/vpp-nsh/test/support/site.ts';
import * as routing from '../../../../plugins/vpp-routing/test/support/site.ts';

export const advertisements = `${routing.v6}:ipv6-router-advertisements`;
/** VPP never lets go of a table that LISP has had, so that one is never renamed. */
export const lispTable = 1;

const tableIds = [lispTable, 2];
const switches = ['flood', 'forward', 'learn', 'unknown-unicast-flood', 'arp-termination'];
/** The last is that of the foreign loopback. */
const macs = ['02:00:00:00:00:01', '02:00:00:00:00:02', 'de:ad:00:00:00:00'];
const ends = [
  { src: '10.0.0.1', dst: '10.0.0.2' },
  { src: '10.0.0.1', dst: '10.0.0.3' },
  { src: '2001:db8::1', dst: '2001:db8::2' },
];
const subnets = {
  ipv4: { length: 24, starts: ['10.1.1.', '10.1.2.', '10.1.3.'], prefixes: ['10.8.0.0/16', '10.8.1.1/32'] },
  ipv6: { length: 64, starts: ['2001:db8:1::', '2001:db8:2::'], prefixes: ['::/0', '2001:db8:8::/48'] },
};

/** Each method makes up an entry of the list of its name. It mostly refers to what `configuration` has. */
export class Entries {
  constructor(random, nics) {
    this.random = random;
    this.devices = ['local0', ...nics];
  }

  /** What the methods take as their first argument. */
  keysFor(list, configuration) {
    return {
      tables: tableIds.flatMap((id) => ['ipv4', 'ipv6'].map((family) => [id, family])),
      interfaces: ['a', 'b', 'c', 'loop1', 'vxlan_tunnel1', longName, ...this.devices],
      domains: ['lan', 'dmz', longName],
      protocols: ['main', 'blue'],
      acls: ['web', 'ssh', longName.slice(0, 64)],
      attachments: Object.keys(configuration.interfaces),
      nat: [1],
      lisp: [''],
      nshEntries: ['first', 'second'],
      nshMaps: ['first', 'second'],
    }[list];
  }

  tables([id, family]) {
    return table(id, family, { name: id === lispTable ? undefined : this.random.pick([undefined, 'blue', 'red']) });
  }

  interfaces(name, configuration, type) {
    const { random } = this;
    const common = {
      enabled: random.maybe(2, () => !random.oneIn(3)),
      'interface-nat:nat': random.maybe(2, () =>
        random.pick([nat.inbound, nat.outbound, nat.postRouting, { ...nat.inbound, ...nat.outbound }]),
      ),
      ...random.maybe(4, () =>
        l2.mirroring({ [this.#port(configuration)]: random.pick(['receive', 'transmit', 'both']) }),
      ),
    };
    if (type === 'iana-if-type:l2vlan') return l2.l2vlan(name, common);
    return {
      ...this.#device(name, type),
      ...common,
      'v3po:l2': random.maybe(2, () => this.#l2(configuration)),
      'v3po:routing': random.maybe(2, () => this.#binding()),
      'ietf-ip:ipv4': random.maybe(2, () => ({ ...this.#link('ipv4'), mtu: random.maybe(3, () => 1300) })),
      'ietf-ip:ipv6': random.maybe(2, () => ({
        ...this.#link('ipv6'),
        mtu: random.maybe(3, () => 1350),
        [advertisements]: random.maybe(2, () => this.#advertisements()),
      })),
      ...random.maybe(3, () => l2.trunk(...random.some([10, 20]).map((id) => this.#subInterface(id, configuration)))),
    };
  }

  domains(name, configuration) {
    const { random } = this;
    const members = Object.values(configuration.interfaces).filter(
      (each) => each['v3po:l2']?.['bridge-domain'] === name,
    );
    const fibEntry = (mac) =>
      members.length > 0 && !random.oneIn(3) ? l2.forward(mac, random.pick(members).name) : l2.filter(mac);
    return {
      name,
      ...Object.fromEntries(random.some(switches).map((each) => [each, random.oneIn(2)])),
      ...random.maybe(3, () => l2.answering([random.pick(['10.1.1.7', '2001:db8:1::7']), l2.mac(random.below(2))])),
      ...l2.fib(...random.some([l2.mac(1), l2.mac(2)]).map(fibEntry)),
    };
  }

  protocols(name, configuration) {
    const { random } = this;
    const routes = Object.values(subnets).flatMap(({ starts, prefixes }) => {
      const hop = (host) =>
        routing.via(random.oneIn(4) ? undefined : this.#interface(configuration), random.pick(starts) + host);
      const nextHops = [
        () => hop(9),
        () => hop(9),
        () => routing.spread(hop(8), routing.weighted(hop(9), 2 + random.below(2))),
        () => routing.special(random.pick(['blackhole', 'unreachable'])),
        () => routing.lookUpIn(random.pick([0, ...tableIds])),
      ];
      return random.some(prefixes).map((prefix) => routing.route(prefix, random.pick(nextHops)()));
    });
    return routing.instance(name, routes, this.#tableId());
  }

  acls(name) {
    const { random } = this;
    const type = random.pick(['ipv4', 'ipv6', 'mixed']);
    const matches = [
      { [type === 'ipv4' ? 'ipv4' : 'ipv6']: { protocol: 47 } },
      { tcp: { 'destination-port': { operator: random.pick(['lte', 'neq']), port: 22 } } },
      { icmp: { type: 8 } },
    ];
    const entry = (each, index) => ({ name: `${type} ${index}`, ...random.pick([accept, drop])(each) });
    return acl(name, random.some(matches).map(entry), type);
  }

  attachments(name, { acls }) {
    const some = () => this.random.some(Object.keys(acls))[this.random.pick(['slice', 'toReversed'])]();
    return attached(name, some(), some());
  }

  nat(id) {
    const { random } = this;
    const inVrf = () => nat.inVrf(this.#tableId());
    const pool = (poolId) => nat.pool(poolId, `203.0.113.${random.pick(['8/30', '12/30', '20/32'])}`, inVrf());
    const mapping = (index) =>
      nat.mapping(index, `10.1.1.${5 + random.below(2)}`, `203.0.113.${random.pick([8, 99])}`, {
        ...random.maybe(2, () => nat.ports(80, 8080, random.pick([6, 17]))),
        ...inVrf(),
      });
    return {
      id,
      policy: [{ id: 0, 'external-ip-address-pool': random.some([1, 2]).map(pool) }],
      'mapping-table': { 'mapping-entry': random.some([1, 2]).map(mapping) },
    };
  }

  lisp(_key, configuration) {
    const { random } = this;
    if (random.oneIn(8)) return { enable: false };
    const locator = { 'interface-ref': this.#interface(configuration), priority: random.maybe(2, () => 1) };
    const rlocs = { locator: [{ address: `${random.pick(subnets.ipv4.starts)}77`, weight: 1 }] };
    const mappings = (from, to, more) => {
      const adjacency = random.oneIn(3) ? {} : lisp.adjacent('out', from, to);
      const remote = lisp.remote(random.pick(['away', 'far']), to, { ...more, ...adjacency });
      return random.oneIn(4) ? {} : lisp.mappings([lisp.local('home', from)], random.oneIn(4) ? [] : [remote]);
    };
    const stations = [1, 2].map((last) => lisp.eid('mac', `02:00:00:00:41:0${last}`));
    const network = {
      'virtual-network-identifier': 12,
      'vrf-subtable': { 'table-id': lispTable, ...mappings(lisp.home, lisp.away, { rlocs }) },
      'bridge-domain-subtable': random.maybe(2, () => ({
        'bridge-domain-ref': this.#domain(configuration),
        ...mappings(...stations),
      })),
    };
    return lisp.withFeatures({
      'locator-sets': { 'locator-set': [{ name: 'uplinks', interface: [locator] }] },
      'eid-table': { 'vni-table': random.oneIn(4) ? [] : [network] },
      'map-resolvers': { 'map-resolver': random.some([{ 'ip-address': '198.18.0.53' }]) },
      'map-servers': { 'map-server': random.some([{ 'ip-address': '198.18.0.54' }]) },
      'map-register': { ttl: random.pick([undefined, 45]) },
      'itr-remote-locator-set': { 'remote-locator-set-name': random.maybe(3, () => 'uplinks') },
      ...random.pick([
        {},
        { 'map-request-mode': { mode: 'source-destination' } },
        { 'pitr-cfg': { 'locator-set': 'uplinks' } },
      ]),
    })['lisp:lisp'];
  }

  nshEntries(name) {
    return nsh.entry(name, 253 + this.random.below(2), { c1: this.random.pick([undefined, 1, 2]) });
  }

  nshMaps(name, { interfaces }) {
    const ways = Object.values(interfaces).flatMap((each) =>
      encapTypeOf(each) ? nsh.over(encapTypeOf(each), each.name) : [],
    );
    const way = this.random.pick([nsh.over('none'), ...ways, ...ways]);
    return nsh.map(name, 254 + this.random.below(2), { ...way, ...this.random.maybe(2, () => nsh.pop) });
  }

  #device(name, type) {
    const { random } = this;
    if (this.devices.includes(name)) {
      const mtu = name === 'local0' ? undefined : random.pick([undefined, 1400, 1500]);
      return physical(name, { 'v3po:ethernet': { mtu } });
    }
    const vni = 1 + random.below(2);
    const mac = random.pick([undefined, ...macs]);
    const loopback = { name, type: 'v3po:loopback', 'v3po:loopback': random.oneIn(3) ? undefined : { mac } };
    const vxlan = tunnel(name, { ...random.pick(ends), vni, 'encap-vrf-id': this.#tableId() });
    const all = [
      ...[loopback, loopback, loopback, vxlan, vxlan, vxlan],
      devices.gpe(name, { vni, 'encap-vrf-id': this.#tableId() }),
      devices.gre(name, { ...random.pick(ends), 'outer-fib-id': this.#tableId() }),
      devices.vhost(name, { socket: devices.deadSocket(`vm${vni}`) }),
      devices.afPacket(name),
      ...(devices.hasTaps ? [devices.tap(name, { id: vni })] : []),
    ];
    return all.find((each) => each.type === type) ?? random.pick(all);
  }

  #subInterface(identifier, configuration) {
    const { random } = this;
    const rewrite = random.pick([undefined, { 'pop-tags': 1 }, { 'push-tags': l2.tagged([7]) }]);
    return l2.vlan(identifier, {
      tags: { tag: l2.tagged([random.pick([10, 20, 30])]) },
      enabled: !random.oneIn(4),
      ...(random.oneIn(2)
        ? { l2: { ...this.#l2(configuration), rewrite } }
        : { ipv4: this.#link('ipv4'), ipv6: this.#link('ipv6'), routing: this.#binding() }),
    });
  }

  #l2(configuration) {
    const { random } = this;
    if (random.oneIn(4)) return { 'xconnect-outgoing-interface': this.#port(configuration) };
    return {
      'bridge-domain': this.#domain(configuration),
      'split-horizon-group': random.maybe(3, () => 1 + random.below(2)),
      'bridged-virtual-interface': random.maybe(4, () => true),
    };
  }

  #link(family) {
    const { random } = this;
    const { starts, length } = subnets[family];
    const start = random.pick(starts);
    return {
      address: random.some([1, 2]).map((host) => ({ ip: start + host, 'prefix-length': length })),
      neighbor: random.maybe(3, () => [{ ip: `${start}9`, 'link-layer-address': l2.mac(8 + random.below(2)) }]),
    };
  }

  #advertisements() {
    const { random } = this;
    const prefix = (start) => ({ 'prefix-spec': `${start}/64`, 'autonomous-flag': random.oneIn(2) });
    return {
      'send-advertisements': true,
      'managed-flag': random.oneIn(2),
      'prefix-list': { prefix: random.some(subnets.ipv6.starts).map(prefix) },
    };
  }

  #binding() {
    return { 'ipv4-vrf-id': this.#tableId(), 'ipv6-vrf-id': this.#tableId() };
  }

  #tableId() {
    return this.random.pick([undefined, undefined, 0, ...tableIds]);
  }

  #domain({ domains }) {
    return this.random.pick(Object.keys(domains)) ?? 'lan';
  }

  #interface({ interfaces }) {
    return this.random.pick(Object.keys(interfaces)) ?? 'a';
  }

  #port(configuration) {
    return this.random.pick([...portsOf(configuration).keys()]) ?? 'a';
  }
}

export function encapTypeOf(entry) {
  if (entry?.['v3po:vxlan']) return entry['v3po:vxlan'].dst.includes(':') ? 'vxlan6' : 'vxlan4';
  return entry?.['v3po:vxlan-gpe'] && 'vxlan-gpe';
}

export const subInterfacesOf = (entry) => entry['vpp-vlan:sub-interfaces']?.['sub-interface'] ?? [];

/** By name, the interfaces and the sub-interfaces. Those come later, and so take the place of their `l2vlan` entries. */
export const portsOf = ({ interfaces }) =>
  new Map([
    ...Object.entries(interfaces),
    ...Object.values(interfaces).flatMap((parent) =>
      subInterfacesOf(parent).map((sub) => [`${parent.name}.${sub.identifier}`, sub]),
    ),
  ]);
