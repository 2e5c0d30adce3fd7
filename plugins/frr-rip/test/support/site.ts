export const protocolsPath = 'ietf-routing:routing/control-plane-protocols';

export const instancePath = (type, name = 'main') => `${protocolsPath}/control-plane-protocol=ietf-rip:${type},${name}`;

export const instance = (type, { interfaces, ...rip } = {}, name = 'main') => ({
  type: `ietf-rip:${type}`,
  name,
  'ietf-rip:rip': { ...rip, ...(interfaces && { interfaces: { interface: interfaces } }) },
});

export const hostInterface = (name, type = 'ethernetCsmacd') => ({
  name,
  type: `iana-if-type:${type}`,
  'ietf-ip:ipv4': {},
  'ietf-ip:ipv6': {},
});

export const withInstances = (...instances) => ({
  'ietf-interfaces:interfaces': { interface: [hostInterface('lan'), hostInterface('wan')] },
  'ietf-routing:routing': { 'control-plane-protocols': { 'control-plane-protocol': instances } },
});

export const onWan = (settings) => ({ interfaces: [{ interface: 'wan', ...settings }] });

export const keyed = (key, algorithm = 'md5') => ({
  authentication: { key, 'crypto-algorithm': `ietf-key-chain:${algorithm}` },
});

export const neighbors = (...addresses) => ({ neighbors: { neighbor: addresses.map((address) => ({ address })) } });

export const timers = (update, invalid, flush) => ({
  timers: { 'update-interval': update, 'invalid-interval': invalid, 'flush-interval': flush },
});

export const passive = { passive: [null] };

export const secret = 's3cr3t-key';

const common = {
  'originate-default-route': { enabled: true },
  'default-metric': 3,
  redistribute: { connected: { metric: 2 }, static: { 'route-policy': 'exported' } },
  ...timers(10, 40, 100),
};

/** One of everything. */
export const siteNamed = (name) =>
  withInstances(
    instance(
      'ripng',
      {
        ...common,
        interfaces: [
          { interface: 'lan', ...passive },
          { interface: 'wan', 'split-horizon': 'disabled' },
        ],
      },
      name,
    ),
    instance(
      'ripv2',
      {
        ...common,
        distance: 90,
        interfaces: [
          { interface: 'lan', ...passive },
          { interface: 'wan', 'split-horizon': 'poison-reverse', ...keyed(secret), ...neighbors('192.0.2.9') },
        ],
      },
      name,
    ),
  );

export const site = siteNamed('main');

export const under = (heading, ...lines) => lines.map((line) => `${heading}: ${line}`);

const commonLines = [
  'default-information originate',
  'default-metric 3',
  'redistribute connected metric 2',
  'redistribute static route-map exported',
  'timers basic 10 40 60',
  'network lan',
  'network wan',
  'passive-interface lan',
];

export const siteLines = [
  'router rip',
  ...under('router rip', ...commonLines, 'version 2', 'distance 90', 'neighbor 192.0.2.9'),
  'router ripng',
  ...under('router ripng', ...commonLines),
  ...under(
    'interface wan',
    'ip rip split-horizon poisoned-reverse',
    'ip rip authentication mode md5 auth-length rfc',
    `ip rip authentication string ${secret}`,
    'no ipv6 ripng split-horizon',
  ),
];

export async function stateAt({ restconf }, path) {
  const { json, text, status } = await restconf.get(`/ds/ietf-datastores:operational/${path}`);
  if (status !== 200) throw new Error(`${path} gave ${status}: ${text}`);
  return Object.values(json)[0];
}

export const ripState = (agent, type, name) => stateAt(agent, `${instancePath(type, name)}/ietf-rip:rip`);

export async function connectionsOf(agent) {
  const { connection } = await stateAt(agent, 'yangcomb-agent:agent/connections');
  return Object.fromEntries(connection.map(({ name, status, error }) => [name, error ?? status]));
}

export const clearRoutes = ({ restconf }, name) =>
  restconf.post('/operations/ietf-rip:clear-rip-route', name && { 'ietf-rip:input': { 'rip-instance': name } });
