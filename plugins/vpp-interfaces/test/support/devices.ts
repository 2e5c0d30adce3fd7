import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
export const tap = typed('tap-v2', 'tap-v2');
/** Every network namespace has `lo`. */
export const afPacket = typed('af-packet', 'af-packet', { 'host-interface-name': 'lo' });

const absentFolder = join(tmpdir(), randomUUID());
/** Nothing listens there, and nothing can. */
export const deadSocket = (name) => join(absentFolder, name);
export const vhost = typed('vhost-user', 'vhost-user', { socket: deadSocket('vm'), role: 'client' });

/** A real VPP cannot make one without the kernel's vhost-net. */
export const hasTaps = !process.env.VPP_SOCKET || existsSync('/dev/vhost-net');

export const tunnelSite = withTables(
  [table(21, 'ipv4'), table(22, 'ipv4'), table(23, 'ipv6')],
  [
    tunnel('proxied', { vni: 21, 'encap-vrf-id': 21, 'decap-next': 'v3po:nsh-proxy' }),
    gpe('gpe4', { 'next-protocol': 'ipv4', 'encap-vrf-id': 21, 'decap-vrf-id': 22 }, { enabled: false }),
    gpe('service', { vni: 10, 'encap-vrf-id': 0, 'decap-vrf-id': 0 }),
    gre('gre4', { 'outer-fib-id': 21 }),
    gre('gre6', { src: '2001:db8::1', dst: '2001:db8::3', 'outer-fib-id': 23 }),
  ],
);

const taps = [
  tap('host', {
    id: 3,
    'tx-ring-size': 512,
    'host-interface-name': 'yc-host',
    'host-ipv4-address': '198.51.100.100/24',
    'host-ipv6-address': '2001:db8:f::100/64',
  }),
  tap('fixed', { id: 4, mac: '02:00:00:00:0a:01', 'host-mac': '02:00:00:00:0a:02' }),
];

/** All that VPP can give back without the store. */
export const hostSite = {
  'ietf-interfaces:interfaces': {
    interface: [afPacket('wire'), vhost('vm', { 'device-instance': 12 }), ...(hasTaps ? taps : [])],
  },
};

export const deviceSite = {
  ...tunnelSite,
  'ietf-interfaces:interfaces': {
    interface: [tunnelSite, hostSite].flatMap((each) => each['ietf-interfaces:interfaces'].interface),
  },
};
