import { expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { decode } from '@yangcomb/vpp/wire';
import { mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from '../src/plugins.ts';
import { wholeSite } from './support/sites.ts';

const all = 0xffffffff;
const dumps = new Map(Object.values(api).flatMap((each) => (each.kind === 'dump' ? [[each.request.name, each]] : [])));

/** Whether a request asks for a whole table, although VPP could have been asked for less. */
function isWasteful(name, bytes) {
  if (!dumps.has(name)) return false;
  const { swIfIndex, nameFilterValid, bdId, aclIndex, eidSet, table } = decode(dumps.get(name).request, bytes);
  return table !== undefined || eidSet === 0 || (!nameFilterValid && (bdId ?? aclIndex ?? swIfIndex) === all);
}

const port = (name) => `ietf-interfaces:interfaces/interface=${name}`;
const routes = (name, family) =>
  'ietf-routing:routing/control-plane-protocols/' +
  `control-plane-protocol=ietf-routing:static,${name}/static-routes/ietf-${family}-unicast-routing:${family}`;

const lispEntries = [
  'locator-sets/locator-set=uplinks',
  'eid-table/vni-table=12/vrf-subtable/local-mappings/local-mapping=home',
  'eid-table/vni-table=12/vrf-subtable/remote-mappings/remote-mapping=away',
  'eid-table/vni-table=12/bridge-domain-subtable/local-mappings/local-mapping=station',
  'eid-table/vni-table=12/bridge-domain-subtable/remote-mappings/remote-mapping=peer/adjacencies/adjacency=across',
  'eid-table/vni-table=12/vrf-subtable/remote-mappings/remote-mapping=172.29.0.0%2F16',
  'map-servers/map-server=198.51.100.54',
];

const entries = [
  ...['router', 'trunk.30'].map(port),
  'ietf-interfaces:interfaces-state/interface=edge',
  ...[
    'proxied/v3po:vxlan',
    'gpe4/v3po:vxlan-gpe',
    'gre4/v3po:gre',
    'vm/v3po:vhost-user',
    'wire/v3po:af-packet',
    'edge/ietf-ip:ipv4/address=192.0.2.2',
    'edge/ietf-ip:ipv6/neighbor=2001:db8:1::9',
    'edge/v3po:routing',
    'uplink/ietf-ip:ipv6/ietf-ipv6-unicast-routing:ipv6-router-advertisements',
    'monitor/v3po:span/mirrored-interfaces/mirrored-interface=trunk',
    'trunk/vpp-vlan:sub-interfaces/sub-interface=10',
    'public/interface-nat:nat',
  ].map(port),
  ...['v3po:bridge-domains', 'v3po:bridge-domains-state'].map((top) => `${top}/bridge-domain=campus`),
  `${routes('main', 'ipv4')}/route=10.18.0.0%2F16`,
  `${routes('blue', 'ipv6')}/route=2001:db8:20::%2F48`,
  'ietf-access-control-list:acls/acl=web',
  'ietf-access-control-list:acls/attachment-points/interface=guarded',
  'ietf-nat:nat/instances/instance=1/mapping-table/mapping-entry=5',
  ...['lisp:lisp', 'lisp:lisp-state'].flatMap((top) => lispEntries.map((each) => `${top}/lisp-feature-data/${each}`)),
  'vpp-nsh:vpp-nsh/nsh-maps/nsh-map=forward',
];

async function start() {
  const vpp = await TestVpp.start();
  const { restconf } = await vpp.startAgent(plugins);
  await succeeding(mergeInto({ restconf }, wholeSite));
  const deid = { type: api.EidType.prefix, address: { prefix: '172.29.0.0/16' } };
  await vpp.client.call(api.lispAddDelRemoteMapping, { vni: 12, deid });

  async function send(...request) {
    const wasted = [];
    vpp.proxy.onRequest = (name, bytes) => void (isWasteful(name, bytes) && wasted.push(name));
    return { ...(await restconf.request(...request)), wasted };
  }
  return { send, read: (path = '') => send('GET', `/ds/ietf-datastores:operational${path && `/${path}`}`) };
}

/** Each container and entry in a reply, without the names of modules. */
const partsOf = (node) =>
  typeof node === 'object' && node ? [bare(node), ...Object.values(node).flatMap(partsOf)] : [];
const bare = (node) => JSON.stringify(node).replaceAll(/"[\w-]+:([\w-]+":)/g, '"$1');

test('one entry of state is looked up, and is the same as among all the others', async () => {
  const { read } = await start();
  const whole = await read();
  expect(whole.wasted).toEqual(
    expect.arrayContaining(
      ['sw_interface', 'bridge_domain', 'ip_route_v2', 'acl', 'lisp_eid_table'].map((each) => `${each}_dump`),
    ),
  );
  const parts = partsOf(whole.json);

  const found = {};
  for (const path of entries) {
    const { status, json, wasted } = await read(path);
    const [entry] = Object.values(json).flat();
    found[path] = { status, wasted, isSame: parts.includes(bare(entry)) };
  }
  expect(found).toEqual(Object.fromEntries(entries.map((path) => [path, { status: 200, wasted: [], isSame: true }])));
}, 300_000);

test('the active route is looked up', async () => {
  const { send } = await start();
  const input = { 'ietf-routing:input': { 'ietf-ipv4-unicast-routing:destination-address': '10.99.0.1' } };
  expect(await send('POST', '/data/ietf-routing:routing/ribs/rib=ipv4-0/active-route', input)).toMatchObject({
    text: expect.stringContaining('uplink'),
    wasted: [],
  });
});

test('a LISP entry that VPP does not have is not found, whatever its key', async () => {
  const { read } = await start();
  const mappings = 'eid-table/vni-table=12/vrf-subtable/remote-mappings/remote-mapping';
  const ids = ['home', '172.21.0.0/16', '172.29.0.0/24', '172.29.1.0/24', '10.0.0.0/33', '02:00:00:00:41:02', 'x/1'];
  const paths = [
    ...ids.map((id) => `${mappings}=${encodeURIComponent(id)}`),
    `locator-sets/locator-set=${encodeURIComponent('é'.repeat(60))}`,
    'eid-table/vni-table=13',
  ];
  for (const path of paths) {
    expect([path, (await read(`lisp:lisp-state/lisp-feature-data/${path}`)).status]).toEqual([path, 404]);
  }
});
