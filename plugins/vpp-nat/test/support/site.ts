import { inTable, table } from '../../../vpp-interfaces/test/support/ip.ts';

export const instancePath = '/data/ietf-nat:nat/instances/instance=1';

export const inVrf = (id) => ({ 'yangcomb-nat:inside-vrf-id': id });

export const pool = (id, prefix, more) => ({ 'pool-id': id, 'external-ip-pool': prefix, ...more });

export const mapping = (index, inside, outside, more) => ({
  index,
  type: 'static',
  'internal-src-address': `${inside}/32`,
  'external-src-address': `${outside}/32`,
  ...more,
});

export const ports = (inside, outside, protocol = 6) => ({
  'transport-protocol': protocol,
  'internal-src-port': { 'start-port-number': inside },
  'external-src-port': { 'start-port-number': outside },
});

export const sides = (nat) => ({ 'interface-nat:nat': nat });
export const [inbound, outbound] = [{ inbound: {} }, { outbound: {} }];
export const postRouting = { outbound: { 'post-routing': true } };

export const port = (name, nat, more) => ({ name, type: 'v3po:loopback', ...(nat && sides(nat)), ...more });

export const withNat = ({ pools, mappings = [], interfaces = [], tables = [], ...instance } = {}) => ({
  'vpp-fib-table-management:fib-table-management': { 'fib-tables': { table: tables.map((id) => table(id, 'ipv4')) } },
  'ietf-interfaces:interfaces': { interface: interfaces },
  'ietf-nat:nat': {
    instances: {
      instance: [
        {
          id: 1,
          policy: pools ? [{ id: 0, 'external-ip-address-pool': pools }] : [],
          'mapping-table': { 'mapping-entry': mappings },
          ...instance,
        },
      ],
    },
  },
});

const withMac = (last) => ({ 'v3po:loopback': { mac: `02:00:00:00:44:0${last}` } });

/** One of everything, and nothing that VPP cannot hold. */
export const site = withNat({
  tables: [44],
  pools: [pool(1, '203.0.113.8/30'), pool(2, '203.0.113.20/32', inVrf(44))],
  mappings: [
    mapping(5, '10.44.0.5', '203.0.113.8', { ...ports(80, 8080), ...inVrf(44) }),
    mapping(9, '10.0.0.9', '203.0.113.99'),
  ],
  interfaces: [
    port('private', inbound, { ...inTable(44), ...withMac(1) }),
    port('public', outbound, withMac(2)),
    port('egress', postRouting, withMac(3)),
  ],
});
