import { bridged, bvi, interfacePath, loopback, tunnel, withMac } from './network.ts';

export const subPath = (parent, identifier) =>
  `${interfacePath(parent)}/vpp-vlan:sub-interfaces/sub-interface=${identifier}`;

export const tagged = (ids, outerType = 'c-vlan') =>
  ids.map((id, index) => ({
    index,
    'dot1q-tag': { 'tag-type': `dot1q-types:${index === 0 ? outerType : 'c-vlan'}`, 'vlan-id': id },
  }));
export const exactly = (isExact) => ({ match: { 'vlan-tagged': { 'match-exact-tags': isExact } } });

/** A sub-interface for the VLAN of the same number. */
export const vlan = (identifier, more) => ({
  identifier,
  tags: { tag: tagged([identifier]) },
  ...exactly(true),
  enabled: true,
  ...more,
});
export const trunk = (...subInterfaces) => ({ 'vpp-vlan:sub-interfaces': { 'sub-interface': subInterfaces } });
export const l2vlan = (name, more) => ({ name, type: 'iana-if-type:l2vlan', ...more });

export const crossConnected = (peer) => ({ 'v3po:l2': { 'xconnect-outgoing-interface': peer } });
export const mirroring = (sources) => ({
  'v3po:span': {
    'mirrored-interfaces': {
      'mirrored-interface': Object.entries(sources).map(([name, state]) => ({ 'iface-ref': name, state })),
    },
  },
});

export const forward = (mac, port, isStatic = true) => ({
  'phys-address': mac,
  action: 'v3po:l2-fib-forward',
  'outgoing-interface': port,
  'static-config': isStatic,
});
export const filter = (mac) => ({ 'phys-address': mac, action: 'v3po:l2-fib-filter', 'static-config': true });
export const fib = (...entries) => ({ 'l2-fib-table': { 'l2-fib-entry': entries } });
export const answering = (...pairs) => ({
  'arp-termination': true,
  'arp-termination-table': {
    'arp-termination-table-entry': pairs.map(([ip, mac]) => ({ 'ip-address': ip, 'phys-address': mac })),
  },
});

export const mac = (number) => `02:00:00:00:01:0${number}`;

/** One of everything, most of it on the tunnel `trunk`. */
export const switchingSite = {
  'vpp-fib-table-management:fib-table-management': {
    'fib-tables': { table: [{ 'table-id': 30, 'address-family': 'vpp-fib-table-management:ipv4' }] },
  },
  'ietf-interfaces:interfaces': {
    interface: [
      { name: 'monitor', type: 'v3po:loopback', ...crossConnected('trunk.20'), ...mirroring({ trunk: 'both' }) },
      loopback('router', { ...withMac(mac(9)), ...bvi('campus') }),
      tunnel(
        'trunk',
        { dst: '10.0.30.2', vni: 30, 'encap-vrf-id': 0 },
        trunk(
          vlan(10, { l2: { ...bridged('campus')['v3po:l2'], rewrite: { 'pop-tags': 1 } } }),
          {
            identifier: 20,
            'vlan-type': 'vpp-vlan:_802dot1ad',
            tags: { tag: tagged([20, 'any'], 's-vlan') },
            ...exactly(false),
            l2: crossConnected('monitor')['v3po:l2'],
          },
          vlan(30, {
            ipv4: {
              address: [{ ip: '198.51.100.1', 'prefix-length': 24 }],
              neighbor: [{ ip: '198.51.100.9', 'link-layer-address': mac(4) }],
            },
            ipv6: { address: [{ ip: '2001:db8:30::1', 'prefix-length': 64 }] },
            routing: { 'ipv4-vrf-id': 30 },
          }),
        ),
      ),
      l2vlan('trunk.30'),
    ],
  },
  'v3po:bridge-domains': {
    'bridge-domain': [
      { name: 'campus', ...answering(['192.0.2.7', mac(3)]), ...fib(forward(mac(1), 'trunk.10'), filter(mac(2))) },
    ],
  },
};
