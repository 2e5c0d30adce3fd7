// A configuration is `{ interfaces, domains }`, each with the RESTCONF entries by name.
import {
  bridged,
  domainPath,
  interfacePath,
  longName,
  loopback,
  physical,
  tunnel,
} from '../../../../plugins/vpp-interfaces/test/support/network.ts';

// Few names and values, so that edits meet: a name changes its type, and ends pass from one tunnel to another.
const interfaceNames = ['a', 'b', 'c', 'loop1', 'vxlan_tunnel1', longName];
const domainNames = ['lan', 'dmz', longName];
const switches = ['flood', 'forward', 'learn', 'unknown-unicast-flood', 'arp-termination'];
/** The last is that of the foreign loopback. */
const macs = ['02:00:00:00:00:01', '02:00:00:00:00:02', 'de:ad:00:00:00:00'];
const ends = [
  { src: '10.0.0.1', dst: '10.0.0.2' },
  { src: '10.0.0.1', dst: '10.0.0.3' },
  { src: '2001:db8::1', dst: '2001:db8::2' },
];

const byName = (entries = []) => Object.fromEntries(entries.map((entry) => [entry.name, entry]));
const hasRepeats = (texts) => new Set(texts).size < texts.length;
const without = (object, key) => Object.fromEntries(Object.entries(object).filter(([each]) => each !== key));

export async function configurationOf(restconf) {
  const data = (await restconf.get('/data?content=config')).json['ietf-restconf:data'];
  return {
    interfaces: byName(data['ietf-interfaces:interfaces']?.interface),
    domains: byName(data['v3po:bridge-domains']?.['bridge-domain']),
  };
}

/** Whether VPP can have it, beside the foreign objects. */
function isPossible({ interfaces, domains }) {
  const all = (container) => Object.values(interfaces).flatMap((entry) => entry[container] ?? []);
  const bvis = all('v3po:l2').filter((l2) => l2['bridged-virtual-interface']);
  return (
    !('loop0' in interfaces) &&
    all('v3po:l2').every((l2) => l2['bridge-domain'] in domains) &&
    !hasRepeats(bvis.map((l2) => l2['bridge-domain'])) &&
    !hasRepeats(all('v3po:vxlan').map(({ dst, vni }) => `${dst} ${vni}`))
  );
}

/** Makes up edits, a few of which cannot be carried out. */
export class Editor {
  constructor(random, nics) {
    this.random = random;
    this.devices = ['local0', ...nics];
  }

  /** Returns the request, the configuration that it asks for, and whether that is possible. */
  edit(configuration) {
    const kinds = [this.#putInterface, this.#putInterface, this.#putDomain, this.#replaceAll, this.#replaceAll];
    if (Object.keys(configuration.interfaces).length > 0)
      kinds.push(this.#deleteInterface, this.#rebridge, this.#toggle);
    if (Object.keys(configuration.domains).length > 0) kinds.push(this.#deleteDomain);
    const [request, changes] = this.random.pick(kinds).call(this, configuration);
    const after = { ...configuration, ...changes };
    const edit = { request, after, isPossible: isPossible(after) };
    return edit.isPossible || this.random.oneIn(3) ? edit : this.edit(configuration);
  }

  #putInterface({ interfaces, domains }) {
    const name = this.random.pick([...interfaceNames, ...this.devices, 'loop0']);
    const entry = this.#interface(name, domains);
    const request = ['PUT', interfacePath(name), { 'ietf-interfaces:interface': [entry] }];
    return [request, { interfaces: { ...interfaces, [name]: entry } }];
  }

  #deleteInterface({ interfaces }) {
    const name = this.random.pick(Object.keys(interfaces));
    return [['DELETE', interfacePath(name)], { interfaces: without(interfaces, name) }];
  }

  #toggle({ interfaces }) {
    const entry = this.random.pick(Object.values(interfaces));
    const { name } = entry;
    const enabled = entry.enabled === false;
    const request = ['PATCH', interfacePath(name), { 'ietf-interfaces:interface': [{ name, enabled }] }];
    return [request, { interfaces: { ...interfaces, [name]: { ...entry, enabled } } }];
  }

  #rebridge({ interfaces }) {
    const entry = this.random.pick(Object.values(interfaces));
    const { name } = entry;
    const path = `${interfacePath(name)}/v3po:l2`;
    if (entry['v3po:l2'] && this.random.oneIn(2))
      return [['DELETE', path], { interfaces: { ...interfaces, [name]: without(entry, 'v3po:l2') } }];
    const l2 = this.#membership(name, domainNames);
    return [['PUT', path, l2], { interfaces: { ...interfaces, [name]: { ...entry, ...l2 } } }];
  }

  #putDomain({ domains }) {
    const entry = this.#domain(this.random.pick(domainNames));
    const request = ['PUT', domainPath(entry.name), { 'v3po:bridge-domain': [entry] }];
    return [request, { domains: { ...domains, [entry.name]: entry } }];
  }

  #deleteDomain({ domains }) {
    const name = this.random.pick(Object.keys(domains));
    return [['DELETE', domainPath(name)], { domains: without(domains, name) }];
  }

  #replaceAll(old) {
    const { random } = this;
    const keptOr = (entry, make) => (entry && random.oneIn(2) ? entry : make());
    const domainList = domainNames
      .filter(() => !random.oneIn(4))
      .map((name) => keptOr(old.domains[name], () => this.#domain(name)));
    const domains = byName(domainList);
    const interfaceList = random
      .some([...interfaceNames, ...this.devices])
      .map((name) => keptOr(old.interfaces[name], () => this.#interface(name, domains)));
    const data = {
      'ietf-interfaces:interfaces': { interface: interfaceList },
      'v3po:bridge-domains': { 'bridge-domain': domainList },
    };
    return [['PUT', '/data', { 'ietf-restconf:data': data }], { interfaces: byName(interfaceList), domains }];
  }

  #interface(name, domains) {
    const { random } = this;
    const names = Object.keys(domains);
    const common = {
      ...(random.oneIn(2) && { enabled: random.oneIn(2) }),
      ...(names.length > 0 && !random.oneIn(3) && this.#membership(name, names)),
    };
    if (this.devices.includes(name)) {
      const hasMtu = name !== 'local0' && random.oneIn(2);
      return physical(name, { ...common, ...(hasMtu && { 'v3po:ethernet': { mtu: random.pick([1400, 1500]) } }) });
    }
    if (random.oneIn(2)) return tunnel(name, { ...random.pick(ends), vni: 1 + random.below(2) }, common);
    if (random.oneIn(3)) return without(loopback(name, common), 'v3po:loopback');
    return loopback(name, { ...common, 'v3po:loopback': random.oneIn(3) ? {} : { mac: random.pick(macs) } });
  }

  #membership(name, domains) {
    const { random } = this;
    return bridged(random.pick(domains), {
      ...(random.oneIn(3) && { 'split-horizon-group': 1 + random.below(2) }),
      ...(name !== 'local0' && random.oneIn(4) && { 'bridged-virtual-interface': true }),
    });
  }

  #domain(name) {
    return { name, ...Object.fromEntries(this.random.some(switches).map((each) => [each, this.random.oneIn(2)])) };
  }
}
