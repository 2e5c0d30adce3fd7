import { table, withTables } from './ip.ts';
import { tunnel } from './network.ts';

const typed = (type, container, usual) => (name, leaves, more) => ({
  name,
  type: `v3po:${type}`,
  [`v3po:${container}`]: { ...usual, ...leaves },
  ...more,
});

export const gpe = typed('vxlan-gpe-tunnel', 'vxlan-gpe', {
  local: '10.0.0.1',
  remote: '10.0.0.4',
  vni: 9,
  'next-protocol': 'nsh',
});
export const gre = typed('gre-tunnel', 'gre', { src: '10.0.0.1', dst: '10.0.0.3' });

export const tunnelSite = withTables(
  [table(21, 'ipv4'), table(22, 'ipv4'), table(23, 'ipv6')],
  [
    tunnel('proxied', { vni: 21, 'encap-vrf-id': 21, 'decap-next': 'v3po:nsh-proxy' }),
    gpe('gpe4', { 'next-protocol': 'ipv4', 'encap-vrf-id': 21, 'decap-vrf-id': 22 }, { enabled: false }),
    gpe('gpe6', { local: '2001:db8::1', remote: '2001:db8::4', 'encap-vrf-id': 0, 'decap-vrf-id': 0 }),
    gre('gre4', { 'outer-fib-id': 21 }),
    gre('gre6', { src: '2001:db8::1', dst: '2001:db8::3', 'outer-fib-id': 23 }),
  ],
);
