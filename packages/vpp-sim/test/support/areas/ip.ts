import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { all, flag, mostly, pick, swIfIndex } from '../arbitraries.ts';
import { removeTunnels } from './devices.ts';

const both = [false, true];
const tableId = mostly(pick(1, 2), 0, 987654);
const prefix = pick(
  '10.1.0.1/24',
  '10.1.0.2/24',
  '10.1.0.1/16',
  '10.2.0.1/32',
  '2001:db8:1::1/64',
  '2001:db8:1::2/64',
  '2001:db8::1/32',
);
const neighbor = fc.record({
  swIfIndex,
  flags: fc.nat(3),
  ipAddress: pick('10.1.0.9', '10.3.0.9', '2001:db8:1::9'),
  macAddress: pick('02:00:00:00:00:08', '02:00:00:00:00:09'),
});
const isAdd = mostly(fc.constant(true), false, false);

export const operations = [
  [
    3,
    'ipTableAddDelV2',
    fc.record({ isAdd, table: fc.record({ tableId: pick(0, 1, 2), isIp6: flag, name: pick('', 'blue') }) }),
  ],
  [3, 'swInterfaceSetTable', fc.record({ swIfIndex, isIpv6: flag, vrfId: tableId })],
  [6, 'swInterfaceAddDelAddress', fc.record({ swIfIndex, isAdd: mostly(fc.constant(true), false), prefix })],
  [
    3,
    'swInterfaceAddDelAddress',
    fc.record({ swIfIndex, isAdd: fc.constant(false), prefix, delAll: mostly(fc.constant(false), true) }),
  ],
  [2, 'swInterfaceIp6EnableDisable', fc.record({ swIfIndex, enable: flag })],
  [3, 'ipNeighborAddDel', fc.record({ isAdd, neighbor })],
  [1, 'swInterfaceGetTable', fc.record({ swIfIndex, isIpv6: flag })],
];

/** The simulator has no adjacencies to number, its neighbours do not age, and it counts no packets of its own. */
export function comparable(answer) {
  if ('statsIndex' in answer) return { ...answer, statsIndex: 0 };
  if (answer.reply?.includes('Counter'))
    return { ...answer, reply: answer.reply.replace(/(\d\/\d+ +)[a-z].*(\n {60,}\S.*)*/g, '$1') };
  return answer.neighbor ? { ...answer, age: 0 } : answer;
}

const byText = (entries) => entries.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
const isIp6Enabled = (vpp, swIfIndex) =>
  vpp.call(api.swInterfaceIp6GetLinkLocalAddress, { swIfIndex }).then(
    () => true,
    () => false,
  );

async function linkOf(vpp, swIfIndex, isIpv6) {
  const [addresses, { vrfId }, isEnabled] = await Promise.all([
    vpp.dump(api.ipAddressDump, { swIfIndex, isIpv6 }),
    vpp.call(api.swInterfaceGetTable, { swIfIndex, isIpv6 }),
    isIpv6 && isIp6Enabled(vpp, swIfIndex),
  ]);
  const isInUse = addresses.length > 0 || vrfId !== 0 || isEnabled;
  return isInUse
    ? [{ swIfIndex, isIpv6, vrfId, isEnabled, addresses: addresses.map((each) => each.prefix).sort() }]
    : [];
}

export async function state(vpp) {
  const ports = await vpp.dump(api.swInterfaceDump);
  const links = await Promise.all(ports.flatMap((port) => both.map((isIpv6) => linkOf(vpp, port.swIfIndex, isIpv6))));
  const neighbors = await Promise.all([0, 1].map((af) => vpp.dump(api.ipNeighborDump, { af })));
  const tables = (await vpp.dump(api.ipTableDump)).map(({ table }) => table);
  // A loopback hears VPP's own search for a route's next hop, and learns itself as a neighbour.
  const isEcho = ({ flags, swIfIndex, macAddress }) =>
    flags === 0 && ports.some((port) => port.swIfIndex === swIfIndex && port.l2Address === macAddress);
  return {
    tables: byText(tables.filter(({ tableId }) => tableId !== all)),
    links: links.flat(),
    neighbors: byText(neighbors.flat().flatMap(({ neighbor }) => (isEcho(neighbor) ? [] : neighbor))),
  };
}

export async function clear(vpp) {
  const { tables, links, neighbors } = await state(vpp);
  for (const neighbor of neighbors) await vpp.call(api.ipNeighborAddDel, { isAdd: false, neighbor });
  for (const { swIfIndex, isIpv6 } of links) {
    await vpp.call(api.swInterfaceAddDelAddress, { swIfIndex, delAll: true });
    while (await isIp6Enabled(vpp, swIfIndex)) await vpp.call(api.swInterfaceIp6EnableDisable, { swIfIndex });
    await vpp.call(api.swInterfaceSetTable, { swIfIndex, isIpv6, vrfId: 0 });
  }
  // A GRE tunnel does not hold its table, and cannot be deleted once that is gone.
  await removeTunnels(vpp);
  for (const table of tables) await vpp.call(api.ipTableAddDelV2, { isAdd: false, table });
}
