const ethernet = { name: 'eth0', type: 'iana-if-type:ethernetCsmacd' };
const interfaces = (members = {}) => ({ 'ietf-interfaces:interfaces': { interface: [{ ...ethernet, ...members }] } });
const ipv4 = (members) => interfaces({ 'ietf-ip:ipv4': members });

const protocol = (type, members) => ({
  ...interfaces(),
  'ietf-routing:routing': {
    'control-plane-protocols': { 'control-plane-protocol': [{ type, name: 'p', ...members }] },
  },
});
const rip = (members, type = 'ietf-rip:ripv2') => protocol(type, { 'ietf-rip:rip': members });
const route = (hop, type = 'ietf-routing:static') =>
  protocol(type, {
    'static-routes': {
      'ietf-ipv4-unicast-routing:ipv4': { route: [{ 'destination-prefix': '10.1.2.3/24', 'next-hop': hop }] },
    },
  });

const accept = { forwarding: 'accept' };
const acl = (ace, members = {}) => ({
  ...interfaces(),
  'ietf-access-control-list:acls': {
    acl: [
      {
        name: 'edge',
        type: 'ipv4-acl-type',
        aces: {
          ace: [
            { name: 'z', ...ace },
            { name: 'a', actions: accept },
          ],
        },
      },
    ],
    ...members,
  },
});
const matching = (matches) => acl({ matches, actions: accept });
const attached = (id, name) =>
  acl(
    { actions: accept },
    {
      'attachment-points': { interface: [{ 'interface-id': id, ingress: { 'acl-sets': { 'acl-set': [{ name }] } } }] },
    },
  );
const portRange = (low, high) => matching({ tcp: { 'source-port': { 'lower-port': low, 'upper-port': high } } });

export const publishedModules = [
  'ietf-interfaces@2018-02-20',
  'iana-if-type@2023-01-26',
  'ietf-ip@2018-02-22',
  'ietf-routing@2018-03-13',
  'ietf-ipv4-unicast-routing@2018-03-13',
  'ietf-rip@2020-02-20',
  'ietf-access-control-list@2019-03-04',
];

/** A title, a document, and the app-tag or else the tag of its error. */
export const publishedCases = [
  ['an interface', interfaces({ enabled: false, description: ' a <b> ' })],
  ['an interface without a type', interfaces({ type: undefined }), 'missing-element'],
  ['an interface of the base type', interfaces({ type: 'ietf-interfaces:interface-type' }), 'invalid-value'],
  ['state in configuration', interfaces({ 'oper-status': 'up' }), 'invalid-value'],
  ['an IPv4 address', ipv4({ mtu: 68, address: [{ ip: '192.0.2.1', 'prefix-length': 24 }] })],
  ['an address without a subnet', ipv4({ address: [{ ip: '192.0.2.1' }] }), 'missing-choice'],
  [
    'an address with two subnets',
    ipv4({ address: [{ ip: '192.0.2.1', 'prefix-length': 8, netmask: '255.0.0.0' }] }),
    'bad-element',
  ],
  ['an address with a zone', ipv4({ address: [{ ip: '192.0.2.1%a', 'prefix-length': 8 }] }), 'invalid-value'],
  ['an IPv6 address', interfaces({ 'ietf-ip:ipv6': { address: [{ ip: '2001:DB8:0::1', 'prefix-length': 64 }] } })],
  [
    'one IPv6 address in two spellings',
    interfaces({ 'ietf-ip:ipv6': { address: ['::1', '0::01'].map((ip) => ({ ip, 'prefix-length': 64 })) } }),
    'invalid-value',
  ],
  ['a static route', route({ 'outgoing-interface': 'eth0', 'next-hop-address': '192.0.2.9' })],
  ['a route over a missing interface', route({ 'outgoing-interface': 'eth1' }), 'instance-required'],
  ['a route without a next hop', route({}), 'missing-choice'],
  [
    'a static route in another protocol',
    route({ 'special-next-hop': 'blackhole' }, 'ietf-routing:direct'),
    'unknown-element',
  ],
  [
    'RIP on an interface without IPv4',
    rip({ distance: 5, interfaces: { interface: [{ interface: 'eth0', cost: 2 }] } }),
    'must-violation',
  ],
  [
    'RIP on an interface with IPv4',
    { ...rip({ interfaces: { interface: [{ interface: 'eth0', cost: 2 }] } }), ...ipv4({}) },
  ],
  ['RIP timers', rip({ timers: { 'update-interval': 10, 'invalid-interval': 30 } })],
  ['a RIP timer that clashes with a default', rip({ timers: { 'update-interval': 100 } }), 'must-violation'],
  ['RIP in another protocol', rip({ distance: 5 }, 'ietf-routing:static'), 'unknown-element'],
  ['an IPv4 access list', matching({ ipv4: { 'source-ipv4-network': '10.9.9.9/8', protocol: 6 } })],
  ['an IPv6 match without an IPv6 list', matching({ ipv6: { protocol: 6 } }), 'unknown-element'],
  ['an entry without an action', acl({}), 'missing-element'],
  ['a range of ports', portRange(1, 2)],
  ['a range of ports that descends', portRange(2, 1), 'must-violation'],
  ['an attached list', attached('eth0', 'edge')],
  ['an attached list that is missing', attached('eth0', 'core'), 'instance-required'],
];
