// What the plugins' READMEs ask of a configuration, said again without their code.
import { configurationWith } from './configuration.ts';
import { advertisements, encapTypeOf, portsOf, subInterfacesOf } from './entries.ts';

const families = ['ipv4', 'ipv6'];
const familyOf = (address) => (address.includes(':') ? 'ipv6' : 'ipv4');
const isEthernet = ({ name, type }) => name !== 'local0' && !/gre|gpe|l2vlan/.test(type);

/** Takes out of an array or an object the members that `isAllowed` refuses. */
function keep(holder = [], isAllowed) {
  if (Array.isArray(holder)) holder.splice(0, Infinity, ...holder.filter(isAllowed));
  else for (const [key, member] of Object.entries(holder)) if (!isAllowed(member, key)) delete holder[key];
}

/** A sub-interface has the same members as an interface, without their modules. */
const keyIn = (port, name) => Object.keys(port ?? {}).find((key) => key.split(':').at(-1) === name);
const memberOf = (port, name) => port?.[keyIn(port, name)];

class Rules {
  #taken = new Set();

  constructor(configuration) {
    this.all = configuration;
  }

  apply() {
    this.#devices();
    this.#subInterfaces();
    this.ports = portsOf(this.all);
    for (const [name, port] of this.ports) {
      if (memberOf(port, 'l2') && !this.#canSwitch(name, memberOf(port, 'l2'))) delete port[keyIn(port, 'l2')];
      for (const family of families) this.#addresses(name, port, family);
    }
    this.#forwarding();
    this.#routes();
    this.#filters();
    this.#nat();
    this.#lisp();
    this.#nsh();
  }

  #devices() {
    keep(this.all.interfaces, (entry) => {
      // That name is somebody else's.
      if (entry.name === 'loop0') return false;
      const [vxlan, gpe, gre] = ['vxlan', 'vxlan-gpe', 'gre'].map((name) => memberOf(entry, name));
      const { dst, remote = dst, vni, 'encap-vrf-id': table = gre?.['outer-fib-id'] ?? 0 } = vxlan ?? gpe ?? gre ?? {};
      if (remote)
        return this.#hasTable(familyOf(remote), table) && this.#take(entry.type, remote, vni, gpe ? 0 : table);
      const host = memberOf(entry, 'tap-v2') ?? memberOf(entry, 'af-packet') ?? memberOf(entry, 'vhost-user');
      return !host || this.#take(host);
    });
  }

  #subInterfaces() {
    const { interfaces } = this.all;
    for (const parent of Object.values(interfaces)) {
      keep(subInterfacesOf(parent), ({ tags }) => isEthernet(parent) && this.#take(parent.name, tags));
    }
    const ports = portsOf(this.all);
    keep(interfaces, (entry, name) => {
      const sub = ports.get(name);
      return !entry.type.endsWith('l2vlan') || (sub !== entry && sub.enabled === (entry.enabled ?? true));
    });
  }

  #canSwitch(name, { 'bridge-domain': domain, 'xconnect-outgoing-interface': peer, ...l2 }) {
    const carriesFrames = (each) => this.ports.has(each) && this.ports.get(each).type !== 'v3po:gre-tunnel';
    if (!carriesFrames(name)) return false;
    if (peer) return carriesFrames(peer);
    if (!(domain in this.all.domains)) return false;
    return !l2['bridged-virtual-interface'] || (isEthernet(this.ports.get(name)) && this.#take('BVI', domain));
  }

  #addresses(name, port, family) {
    const [binding, leaf] = [memberOf(port, 'routing') ?? {}, `${family}-vrf-id`];
    if (binding[leaf] && (name === 'local0' || !this.#hasTable(family, binding[leaf]))) delete binding[leaf];
    if (name === 'local0') delete port[keyIn(port, family)];
    const link = memberOf(port, family);
    if (link && !isEthernet(port)) delete link[advertisements];
    const subnet = link?.address?.[0].ip.slice(0, -1);
    if (subnet && !this.#take(subnet, binding[leaf] ?? 0)) delete link.address;
  }

  #forwarding() {
    for (const { name, 'v3po:span': span } of Object.values(this.all.interfaces)) {
      const mirrored = span?.['mirrored-interfaces']['mirrored-interface'];
      keep(mirrored, ({ 'iface-ref': source }) => source !== name && this.ports.has(source));
    }
    for (const domain of Object.values(this.all.domains)) {
      if (!domain['arp-termination']) delete domain['arp-termination-table'];
      const isMember = (port) => memberOf(this.ports.get(port), 'l2')?.['bridge-domain'] === domain.name;
      keep(domain['l2-fib-table']?.['l2-fib-entry'], ({ 'outgoing-interface': port }) => !port || isMember(port));
    }
  }

  #routes() {
    for (const instance of Object.values(this.all.protocols)) {
      const table = memberOf(instance, 'vpp-protocol-attributes')?.['primary-vrf'] ?? 0;
      for (const { route } of Object.values(instance['static-routes'] ?? {})) {
        keep(route, ({ 'destination-prefix': prefix, 'next-hop': nextHop }) => {
          const other = memberOf(nextHop, 'secondary-vrf');
          const hops = nextHop['next-hop-list']?.['next-hop'] ?? [nextHop];
          return (
            other !== table &&
            [table, other].every((id) => this.#hasTable(familyOf(prefix), id)) &&
            hops.every(({ 'outgoing-interface': name }) => !name || name in this.all.interfaces) &&
            this.#take(prefix, table)
          );
        });
      }
    }
  }

  #filters() {
    const { attachments, interfaces, acls } = this.all;
    keep(attachments, (_attachment, name) => name in interfaces);
    for (const { ingress, egress } of Object.values(attachments)) {
      for (const direction of [ingress, egress]) keep(direction?.['acl-sets']['acl-set'], ({ name }) => name in acls);
    }
  }

  #nat() {
    const [instance] = Object.values(this.all.nat);
    if (!instance) for (const entry of Object.values(this.all.interfaces)) delete entry['interface-nat:nat'];
    const tableOf = (entry) => memberOf(entry, 'inside-vrf-id') ?? 0;
    keep(
      instance?.policy?.[0]['external-ip-address-pool'],
      (pool) => this.#hasTable('ipv4', tableOf(pool)) && this.#take(pool['external-ip-pool']),
    );
    keep(instance?.['mapping-table']?.['mapping-entry'], (mapping) => {
      const end = (side) => [mapping[`${side}-src-address`], mapping['transport-protocol']];
      const table = tableOf(mapping);
      return this.#hasTable('ipv4', table) && this.#take(end('internal'), table) && this.#take(end('external'));
    });
  }

  #lisp() {
    const { lisp, interfaces, domains } = this.all;
    if (!lisp['']?.enable) delete lisp['']?.['lisp-feature-data'];
    const features = lisp['']?.['lisp-feature-data'];
    if (!features) return;
    const [locator] = features['locator-sets']?.['locator-set'][0].interface ?? [];
    const isProxy = features['pitr-cfg'] !== undefined;
    if (isProxy) delete features['map-request-mode'];
    if (!(locator?.['interface-ref'] in interfaces)) {
      for (const name of ['locator-sets', 'pitr-cfg', 'itr-remote-locator-set']) delete features[name];
    }
    for (const network of features['eid-table']?.['vni-table'] ?? []) {
      keep(network, ({ 'table-id': table, 'bridge-domain-ref': domain }) =>
        domain ? domain in domains : families.every((family) => this.#hasTable(family, table)),
      );
      for (const subtable of features['locator-sets'] ? [] : Object.values(network)) {
        if (!subtable['local-mappings']) continue;
        delete subtable['local-mappings'];
        delete subtable['remote-mappings']?.['remote-mapping'][0].adjacencies;
      }
    }
  }

  #nsh() {
    keep(this.all.nshEntries, ({ nsi }) => this.#take('entry', nsi));
    keep(this.all.nshMaps, ({ nsi, 'encap-type': type, 'encap-if-name': name }) => {
      if (name && type !== `vpp-nsh:${encapTypeOf(this.all.interfaces[name])}`) return false;
      return this.#take('map', nsi) && (!/vxlan[46]/.test(type) || this.#take('proxy', name));
    });
  }

  #hasTable(family, id) {
    return !id || `${id},vpp-fib-table-management:${family}` in this.all.tables;
  }

  /** False for the second that asks. */
  #take(...place) {
    const text = JSON.stringify(place);
    return !this.#taken.has(text) && Boolean(this.#taken.add(text));
  }
}

/** A copy without what VPP cannot have beside the rest, and beside the foreign objects. */
export function mended(configuration) {
  const copy = configurationWith((list) => Object.values(configuration[list]));
  new Rules(copy).apply();
  return configurationWith((list) => Object.values(copy[list]));
}
