export const [v4, v6] = ['ietf-ipv4-unicast-routing', 'ietf-ipv6-unicast-routing'];

export const route = (prefix, nextHop, more) => ({ 'destination-prefix': prefix, 'next-hop': nextHop, ...more });
export const via = (name, address) => ({ 'outgoing-interface': name, 'next-hop-address': address });
export const special = (kind) => ({ 'special-next-hop': kind });
export const lookUpIn = (table) => ({ 'vpp-routing:secondary-vrf': table });
export const weighted = (hop, weight) => ({ ...hop, 'vpp-routing:weight': weight });
export const spread = (...hops) => ({
  'next-hop-list': { 'next-hop': hops.map((hop, position) => ({ index: `${position + 1}`, ...hop })) },
});

export function instance(name, routes, table) {
  const of = (isIp6) => ({ route: routes.filter((each) => each['destination-prefix'].includes(':') === isIp6) });
  return {
    type: 'ietf-routing:static',
    name,
    ...(table !== undefined && { 'vpp-routing:vpp-protocol-attributes': { 'primary-vrf': table } }),
    'static-routes': { [`${v4}:ipv4`]: of(false), [`${v6}:ipv6`]: of(true) },
  };
}

export const withInstances = (...instances) => ({
  'ietf-routing:routing': { 'control-plane-protocols': { 'control-plane-protocol': instances } },
});

export const withTables = (...ids) => ({
  'vpp-fib-table-management:fib-table-management': {
    'fib-tables': {
      table: ids.flatMap((id) => ['ipv4', 'ipv6'].map((family) => ({ 'table-id': id, 'address-family': family }))),
    },
  },
});

export const withUplink = (advertisements) => ({
  'ietf-interfaces:interfaces': {
    interface: [
      {
        name: 'uplink',
        type: 'v3po:loopback',
        'v3po:loopback': { mac: '02:00:00:00:08:01' },
        'ietf-ip:ipv4': { address: [{ ip: '198.18.0.1', 'prefix-length': 24 }] },
        'ietf-ip:ipv6': {
          address: [{ ip: '2001:db8:18::1', 'prefix-length': 64 }],
          [`${v6}:ipv6-router-advertisements`]: advertisements,
        },
      },
    ],
  },
});

const siteWith = ([main, blue], advertisements) => ({
  ...withTables(18),
  ...withUplink({
    'send-advertisements': true,
    'managed-flag': true,
    'prefix-list': {
      prefix: [
        { 'prefix-spec': '2001:db8:18::/64', 'valid-lifetime': 7200, 'preferred-lifetime': 3600 },
        { 'prefix-spec': '2001:db8:19::/64', 'no-advertise': [null] },
      ],
    },
    ...advertisements,
  }),
  ...withInstances(
    instance(main, [
      route('0.0.0.0/0', via('uplink', '198.18.0.2')),
      route('10.18.0.0/16', spread(via('uplink', '198.18.0.2'), weighted(via(undefined, '198.18.0.3'), 3))),
      route('10.19.0.0/16', lookUpIn(18)),
      route('::/0', via('uplink', 'fe80::2')),
    ]),
    instance(blue, [route('10.19.0.0/16', special('unreachable')), route('2001:db8:20::/48', lookUpIn(0))], 18),
  ),
});

/** One of everything. */
export const site = siteWith(['main', 'blue']);

/** VPP has no names for instances, and cannot tell that an interval was left to its default. */
export const adopted = siteWith(['learned-protocol-0', 'learned-protocol-18'], {
  'min-rtr-adv-interval': 198,
  'default-lifetime': 1800,
});
