const module = 'ietf-access-control-list';

export const aclPath = (name) => `/data/${module}:acls/acl=${encodeURIComponent(name)}`;
export const attachmentPath = (name) => `/data/${module}:acls/attachment-points/interface=${encodeURIComponent(name)}`;

const types = { ipv4: `${module}:ipv4-acl-type`, ipv6: `${module}:ipv6-acl-type`, mixed: 'vpp-acl:vpp-acl' };

export const accept = (matches) => ({ matches, actions: { forwarding: `${module}:accept` } });
export const drop = (matches) => ({ matches, actions: { forwarding: `${module}:drop` } });

/** Entries without a name get the one that adoption would give them. */
export const acl = (name, entries = [accept()], type = 'ipv4') => ({
  name,
  type: types[type],
  aces: { ace: entries.map((entry, index) => ({ name: `rule-${index + 1}`, ...entry })) },
});

const sets = (names) => ({ 'acl-sets': { 'acl-set': names.map((name) => ({ name })) } });

export const attached = (name, ingress, egress = []) => ({
  'interface-id': name,
  ingress: sets(ingress),
  egress: sets(egress),
});

export const withAcls = (acls, attachments = [], interfaces = []) => ({
  'ietf-interfaces:interfaces': { interface: interfaces },
  [`${module}:acls`]: { acl: acls, 'attachment-points': { interface: attachments } },
});

const siteWith = (entries) =>
  withAcls(
    [
      acl('web', entries),
      acl(
        'ping6',
        [accept({ ipv6: { 'source-ipv6-network': '2001:db8::/32' }, icmp: { type: 128, code: 0 } })],
        'ipv6',
      ),
      acl('gre', [accept({ ipv4: { protocol: 47 } }), accept({ ipv6: { protocol: 47 } })], 'mixed'),
    ],
    [attached('guarded', ['web', 'ping6'], ['gre', 'web'])],
    [{ name: 'guarded', type: 'v3po:loopback', 'v3po:loopback': { mac: '02:00:00:00:0a:c1' } }],
  );

const server = { 'destination-ipv4-network': '192.0.2.0/24' };
const dns = (port) => ({ udp: { 'source-port': port } });

/** One of everything. */
export const site = siteWith([
  { name: 'https', ...accept({ ipv4: { ...server, protocol: 6 }, tcp: { 'destination-port': { port: 443 } } }) },
  { name: 'only dns', ...drop(dns({ operator: 'neq', port: 53 })) },
]);

/** What VPP can tell of it. */
export const adoptedSite = siteWith([
  accept({ ipv4: server, tcp: { 'destination-port': { port: 443 } } }),
  drop(dns({ 'lower-port': 0, 'upper-port': 52 })),
  drop(dns({ 'lower-port': 54, 'upper-port': 65535 })),
]);
