import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { networkOf } from '../../../src/features/routing/paths.ts';
import { all, flag, mostly, pick, swIfIndex } from '../arbitraries.ts';

const [connected, added] = [4, 8];
const bit = fc.nat(1);
const { local, drop, icmpUnreach, icmpProhibit } = api.FibPathType;

/** Apart from the tables that interfaces are bound to, so that `wouldCrash` sees each that is about to go. */
const tableId = mostly(pick(0, 0, 3), 987654);

function routeChange(proto, prefixes, addresses) {
  const nh = pick(undefined, ...addresses).map((address) => ({ address: { [proto ? 'ip6' : 'ip4']: address } }));
  const path = (fields) => fc.record({ proto: pick(proto), weight: fc.nat(3), ...fields });
  const hop = path({ nh, swIfIndex: fc.oneof(fc.integer({ min: 1, max: 3 }), pick(all)), tableId });
  const special = path({ type: pick(local, drop, icmpUnreach, icmpProhibit), swIfIndex: pick(all) });
  const paths = fc.oneof(
    fc.uniqueArray(hop, { maxLength: 3, selector: (each) => JSON.stringify(each.nh) }),
    fc.tuple(hop),
    fc.tuple(special),
  );
  const isAdd = mostly(fc.constant(true), false, false, false);
  return fc.record({ isAdd, route: fc.record({ tableId, prefix: pick(...prefixes), paths }) });
}

const ip4Prefixes = ['0.0.0.0/0', '10.1.0.0/24', '10.8.0.0/16', '10.9.0.1/32', '224.0.0.0/4'];
const ip6Prefixes = ['::/0', '2001:db8:1::/64', '2001:db8:8::/48', '2001:db8:9::1/128'];
const table = fc.record({ tableId: pick(0, 1, 2, 3), isIp6: flag });
const lifetime = pick(0, 100, 3000, all);

export const operations = [
  [6, 'ipRouteAddDel', routeChange(0, ip4Prefixes, ['10.1.0.7', '10.8.0.0', '10.8.0.7'])],
  [4, 'ipRouteAddDelV2', routeChange(1, ip6Prefixes, ['2001:db8:1::7', '2001:db8:8::7'])],
  [2, 'ipTableAddDelV2', fc.record({ isAdd: flag, table: fc.record({ tableId: pick(3), isIp6: flag }) })],
  [2, 'ipRouteV2Dump', fc.record({ src: pick(1, connected, 20), table })],
  [
    2,
    'ipRouteLookupV2',
    fc.record({ tableId, exact: bit, prefix: pick('10.8.1.0/24', '10.9.0.1/32', '2001:db8:8::/56') }),
  ],
  [2, 'swInterfaceIp6EnableDisable', fc.record({ swIfIndex, enable: pick(true) })],
  [
    3,
    'swInterfaceIp6ndRaConfig',
    fc.record({
      swIfIndex,
      isNo: flag,
      ...Object.fromEntries(
        ['suppress', 'managed', 'other', 'llOption', 'sendUnicast', 'cease', 'defaultRouter'].map((name) => [
          name,
          bit,
        ]),
      ),
      maxInterval: pick(0, 10, 600),
      minInterval: mostly(pick(0, 5), 2, 500),
      lifetime: pick(0, 600, 1800, 20000),
      initialCount: mostly(pick(0, 2), 4),
      initialInterval: mostly(pick(0, 9), 17),
    }),
  ],
  [
    3,
    'swInterfaceIp6ndRaPrefix',
    fc.record({
      swIfIndex,
      prefix: pick('2001:db8:1::/64', '2001:db8:1::/48', '2001:db8:2::/64'),
      isNo: mostly(fc.constant(false), true, true),
      ...Object.fromEntries(
        ['useDefault', 'noAdvertise', 'offLink', 'noAutoconfig', 'noOnlink'].map((name) => [name, flag]),
      ),
      valLifetime: lifetime,
      prefLifetime: lifetime,
    }),
  ],
];

const routesIn = async (vpp, table, src) =>
  (await vpp.dump(api.ipRouteV2Dump, { table, src })).map(({ route }) => route);
const tablesOf = async (vpp) =>
  (await vpp.dump(api.ipTableDump)).map(({ table }) => table).filter((each) => each.tableId !== all);

/** VPP does not free the routes of a table that it deletes, and they go on holding what they lead to. */
export async function wouldCrash(vpp, binding, { isAdd, table }) {
  return binding === api.ipTableAddDelV2 && !isAdd && (await routesIn(vpp, table, added)).length > 0;
}

const byPrefix = (a, b) => (a.prefix < b.prefix ? -1 : 1);

/** The simulator does not number routes. VPP keeps the host bits of whichever source came first. */
const plain = (route) => ({ ...route, statsIndex: 0, prefix: networkOf(route.prefix) });

/** The simulator sends no advertisements, and has no clock for them. */
export function comparable(answer) {
  if (answer.route?.paths) return { ...answer, route: plain(answer.route) };
  if (!('sendRadv' in answer)) return answer;
  const clocks = { lastRadvTime: 0, lastMulticastTime: 0, nextMulticastTime: 0, initialAdvertsSent: false };
  const prefixes = answer.prefixes.map((each) => ({
    ...each,
    ...{ validLifetimeExpires: 0, prefLifetimeExpires: 0 },
    ...(each.decrementLifetimeFlag && { valLifetime: 0, prefLifetime: 0 }),
  }));
  const counters = { nAdvertisementsSent: 0, nSolicitationsRcvd: 0, nSolicitationsDropped: 0 };
  return { ...answer, ...clocks, ...counters, advLinkMtu: 0, prefixes: prefixes.sort(byPrefix) };
}

/** VPP dumps routes in the order of a hash table. */
export const inOrder = (entries) =>
  entries[0]?.route?.paths ? entries.toSorted((a, b) => byPrefix(a.route, b.route)) : entries;

export async function state(vpp) {
  const [tables, advertisers] = await Promise.all([
    tablesOf(vpp),
    vpp.dump(api.swInterfaceIp6ndRaDump, { swIfIndex: all }),
  ]);
  const routes = (await Promise.all(tables.map((table) => routesIn(vpp, table, added)))).flat();
  return {
    routes: routes.map(plain).sort((a, b) => a.tableId - b.tableId || byPrefix(a, b)),
    advertisers: advertisers.sort((a, b) => a.swIfIndex - b.swIfIndex),
  };
}

/** Any route may hide an added one. Advertisements go when IPv6 is disabled. */
export async function clear(vpp) {
  const routes = (await Promise.all((await tablesOf(vpp)).map((table) => routesIn(vpp, table, 0)))).flat();
  await Promise.allSettled(
    routes.map(({ tableId, prefix }) => vpp.call(api.ipRouteAddDel, { isAdd: false, route: { tableId, prefix } })),
  );
}
