// A configuration has, for each of these lists, the RESTCONF entries by their keys. `lisp` is a list of one.
const lists = {
  tables: ['vpp-fib-table-management:fib-table-management/fib-tables/table', 'table-id', 'address-family'],
  domains: ['v3po:bridge-domains/bridge-domain', 'name'],
  interfaces: ['ietf-interfaces:interfaces/interface', 'name'],
  protocols: ['ietf-routing:routing/control-plane-protocols/control-plane-protocol', 'type', 'name'],
  acls: ['ietf-access-control-list:acls/acl', 'name'],
  attachments: ['ietf-access-control-list:acls/attachment-points/interface', 'interface-id'],
  nat: ['ietf-nat:nat/instances/instance', 'id'],
  lisp: ['lisp:lisp'],
  nshEntries: ['vpp-nsh:vpp-nsh/nsh-entries/nsh-entry', 'name'],
  nshMaps: ['vpp-nsh:vpp-nsh/nsh-maps/nsh-map', 'name'],
};

export const listNames = Object.keys(lists);

const orderedByUser = ['ace', 'acl-set'];
const withPresence = ['ietf-ip:ipv4', 'ietf-ip:ipv6', 'v3po:loopback', 'v3po:tap-v2', 'inbound', 'outbound'];

const stepsOf = (list) => lists[list][0].split('/');
const keysOf = (list, entry) => lists[list].slice(1).map((key) => entry[key]);
const held = (list, entries) => (list === 'lisp' ? entries[0] : entries);

export const idOf = (list, entry) => keysOf(list, entry).join();

/** A copy in one form for all that means the same: sorted, and without what is empty. */
export function tidy(value, name) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => tidy(item));
    if (!orderedByUser.includes(name)) items.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
    return items.length > 0 ? items : undefined;
  }
  const members = Object.keys(value)
    .sort()
    .map((key) => [key, tidy(value[key], key)])
    .filter(([, member]) => member !== undefined);
  return members.length > 0 || withPresence.includes(name) ? Object.fromEntries(members) : undefined;
}

/** `entriesOf` gets the name of each list. */
export const configurationWith = (entriesOf) =>
  Object.fromEntries(
    listNames.map((list) => [
      list,
      Object.fromEntries((tidy(entriesOf(list)) ?? []).map((entry) => [idOf(list, entry), entry])),
    ]),
  );

export async function configurationOf(restconf) {
  const data = (await restconf.get('/data?content=config')).json['ietf-restconf:data'];
  return configurationWith((list) => [stepsOf(list).reduce((node, step) => node?.[step], data) ?? []].flat());
}

export function replacing(configuration) {
  const data = {};
  for (const list of listNames) {
    const steps = stepsOf(list);
    const parent = steps.slice(0, -1).reduce((node, step) => (node[step] ??= {}), data);
    parent[steps.at(-1)] = held(list, Object.values(configuration[list]));
  }
  return ['PUT', '/data', { 'ietf-restconf:data': data }];
}

export function requestFor(method, list, entry) {
  const steps = stepsOf(list);
  const keys = keysOf(list, entry).map(encodeURIComponent).join();
  const path = `/data/${steps.join('/')}${keys && `=${keys}`}`;
  const name = steps.length > 1 ? steps[0].replace(/:.*/, `:${steps.at(-1)}`) : steps[0];
  return method === 'DELETE' ? [method, path] : [method, path, { [name]: held(list, [entry]) }];
}
