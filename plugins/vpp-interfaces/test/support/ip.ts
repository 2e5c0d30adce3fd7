import { loopback } from './network.ts';

const module = 'vpp-fib-table-management';

export const table = (id, family, more) => ({ 'table-id': id, 'address-family': `${module}:${family}`, ...more });
export const tablePath = (id, family) =>
  `/data/${module}:fib-table-management/fib-tables/table=${id},${module}:${family}`;
export const inTable = (id) => ({ 'v3po:routing': { 'ipv4-vrf-id': id } });

export function addressed(prefix) {
  const [ip, length] = prefix.split('/');
  return { [`ietf-ip:ipv${ip.includes(':') ? 6 : 4}`]: { address: [{ ip, 'prefix-length': Number(length) }] } };
}

export const withTables = (tables, interfaces = []) => ({
  [`${module}:fib-table-management`]: { 'fib-tables': { table: tables } },
  'ietf-interfaces:interfaces': { interface: interfaces },
});

const neighbor = (ip) => [{ ip, 'link-layer-address': '02:00:00:00:00:09' }];

export const ipSite = withTables(
  [table(7, 'ipv4', { name: 'blue', description: 'customers' }), table(7, 'ipv6')],
  [
    { name: 'core', type: 'v3po:loopback', ...addressed('192.0.2.1/24'), 'ietf-ip:ipv6': {} },
    {
      ...loopback('edge', { 'v3po:loopback': { mac: '02:00:00:00:07:01' } }),
      'v3po:routing': { 'ipv4-vrf-id': 7, 'ipv6-vrf-id': 7 },
      'ietf-ip:ipv4': {
        mtu: 1400,
        address: [
          { ip: '192.0.2.1', 'prefix-length': 24 },
          { ip: '192.0.2.2', netmask: '255.255.255.0' },
        ],
        neighbor: neighbor('192.0.2.9'),
      },
      'ietf-ip:ipv6': {
        ...addressed('2001:db8:1::1/64')['ietf-ip:ipv6'],
        mtu: 1300,
        neighbor: neighbor('2001:db8:1::9'),
      },
    },
  ],
);

/** VPP holds no description and no netmask. */
export const adoptedIpSite = JSON.parse(
  JSON.stringify(ipSite)
    .replace(',"description":"customers"', '')
    .replace('"netmask":"255.255.255.0"', '"prefix-length":24'),
);
