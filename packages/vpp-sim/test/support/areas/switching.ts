import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { all, flag, mostly, pick, swIfIndex } from '../arbitraries.ts';

const bdId = mostly(fc.integer({ min: 1, max: 4 }), 0, 0xffffff, 0x1000000);

const bridgeDomain = fc.record({
  isAdd: flag,
  bdId,
  ...Object.fromEntries(['flood', 'uuFlood', 'forward', 'learn', 'arpTerm', 'arpUfwd'].map((name) => [name, flag])),
  macAge: fc.nat(3),
  bdTag: pick('', 'lan', 'x'.repeat(63)),
});

const membership = fc.record({
  rxSwIfIndex: swIfIndex,
  bdId,
  portType: mostly(pick(0, 0, 1, 2), 3),
  shg: fc.nat(2),
  enable: mostly(fc.constant(true), false),
});

const mac = pick('02:00:00:00:00:01', '02:00:00:00:00:42', 'de:ad:00:00:00:00');
const usually = mostly(fc.constant(true), false, false);
const { noTags, oneTag, twoTags, dot1ad, exactMatch, outerVlanIdAny, innerVlanIdAny } = api.SubIfFlags;

const subInterface = fc.record({
  swIfIndex,
  subId: fc.nat(2),
  subIfFlags: mostly(
    pick(oneTag, oneTag | exactMatch, oneTag | dot1ad, twoTags | exactMatch, twoTags | innerVlanIdAny),
    noTags,
    0,
    api.SubIfFlags.default,
    oneTag | outerVlanIdAny,
    twoTags | outerVlanIdAny,
    twoTags | outerVlanIdAny | innerVlanIdAny,
    twoTags | innerVlanIdAny | exactMatch,
  ),
  outerVlanId: pick(10, 11),
  innerVlanId: pick(0, 20),
});

const fibEntry = fc.record({
  mac,
  bdId,
  swIfIndex,
  isAdd: usually,
  staticMac: flag,
  filterMac: mostly(fc.constant(false), true),
  bviMac: flag,
});

const rewrite = fc.record({ swIfIndex, vtrOp: fc.nat(9), pushDot1q: fc.nat(2), tag1: pick(0, 7), tag2: pick(0, 8) });
const neighbor = fc.record({ bdId, ip: pick('192.0.2.1', '2001:db8::1', '::1'), mac });
// VPP does not check a mirror's indexes, and makes room for the greatest.
const mirror = fc.record({
  swIfIndexFrom: fc.nat(3),
  swIfIndexTo: mostly(fc.nat(3), all),
  state: fc.nat(4),
  isL2: flag,
});

export const operations = [
  [5, 'createSubif', subInterface],
  [1, 'deleteSubif', fc.record({ swIfIndex })],
  [3, 'l2InterfaceVlanTagRewrite', rewrite],
  [2, 'swInterfaceSetL2Xconnect', fc.record({ rxSwIfIndex: swIfIndex, txSwIfIndex: swIfIndex, enable: usually })],
  [4, 'l2fibAddDel', fibEntry],
  [2, 'bdIpMacAddDel', fc.record({ isAdd: flag, entry: neighbor })],
  [2, 'swInterfaceSpanEnableDisable', mirror],
  [6, 'swInterfaceSetL2Bridge', membership],
  [4, 'bridgeDomainAddDelV2', bridgeDomain],
  [1, 'bridgeFlags', fc.record({ bdId, isSet: flag, flags: fc.nat(127) })],
  [1, 'bridgeDomainSetMacAge', fc.record({ bdId, macAge: fc.nat(255) })],
  [1, 'bridgeDomainDump', fc.record({ bdId, swIfIndex: pick(all, all, 1) })],
];

/** VPP does not initialise the `context` of a domain's members. */
export const comparable = (answer) =>
  answer.swIfDetails ? { ...answer, swIfDetails: answer.swIfDetails.map((each) => ({ ...each, context: 0 })) } : answer;

const isSub = (port) => port?.type === api.IfType.sub;

/** Also keeps away what the simulator does not imitate. */
export async function wouldCrash(vpp, binding, fields) {
  const { interfaces, domains, crossConnects } = {
    ...(await state(vpp)),
    interfaces: await vpp.dump(api.swInterfaceDump),
  };
  const at = (index) => interfaces.find((each) => each.swIfIndex === index);
  const port = at(fields?.rxSwIfIndex ?? fields?.swIfIndex);
  // VPP reads a BVI's MAC address without checking that it has one, and takes local0 in domain 0 for a BVI.
  if (binding === api.swInterfaceSetL2Bridge) {
    const hasNoMac = at(port?.supSwIfIndex)?.l2Address === '00:00:00:00:00:00';
    return (fields.rxSwIfIndex === 0 && fields.bdId === 0) || (fields.portType === api.L2PortType.bvi && hasNoMac);
  }
  // These take a sub-interface for its parent, or its number for the index of a device.
  if ([api.createSubif, api.swInterfaceSetMacAddress, api.deleteLoopback].includes(binding) && isSub(port)) return true;
  // The rewrite of a port that does not switch would go to the next one with its index.
  if (binding === api.l2InterfaceVlanTagRewrite && port) {
    const members = domains.flatMap(({ swIfDetails }) => swIfDetails.map((each) => each.swIfIndex));
    return ![...members, ...crossConnects.map((each) => each.rxSwIfIndex)].includes(port.swIfIndex);
  }
  if (!/delete|_del_tunnel/.test(`${binding.request.name} ${fields?.cmd}`) || fields.isAdd) return false;
  // Deleting a cross-connected port resets its peer, even one that is gone. A parent's sub-interfaces go in hash order.
  const parents = interfaces.filter(isSub).map((each) => each.supSwIfIndex);
  const hasSiblings = binding !== api.deleteSubif && new Set(parents).size < parents.length;
  return hasSiblings || crossConnects.some(({ txSwIfIndex }) => !at(txSwIfIndex) || isSub(at(txSwIfIndex)));
}

const inOrder = (entries) => entries.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
const mirrorsOf = async (vpp) =>
  (await Promise.all([false, true].map((isL2) => vpp.dump(api.swInterfaceSpanDump, { isL2 })))).flat();

export async function state(vpp) {
  const [domains, fib, terminations, crossConnects, mirrors] = await Promise.all([
    vpp.dump(api.bridgeDomainDump),
    vpp.dump(api.l2FibTableDump, { bdId: all }),
    vpp.dump(api.bdIpMacDump, { bdId: all }),
    vpp.dump(api.l2XconnectDump),
    mirrorsOf(vpp),
  ]);
  // A tunnel's MAC address is random but for its start.
  const l2Fib = inOrder(fib.map((entry) => ({ ...entry, mac: entry.mac.replace(/^(02:fe):.*/, '$1') })));
  return { domains, l2Fib, terminations: inOrder(terminations.map(({ entry }) => entry)), crossConnects, mirrors };
}

export async function clear(vpp) {
  for (const mirror of await mirrorsOf(vpp)) await vpp.call(api.swInterfaceSpanEnableDisable, { ...mirror, state: 0 });
  for (const each of await vpp.dump(api.l2XconnectDump)) {
    await vpp.call(api.swInterfaceSetL2Xconnect, { ...each, enable: false });
  }
  for (const { swIfIndex, interfaceDevType } of (await vpp.dump(api.swInterfaceDump)).filter(isSub)) {
    if (!interfaceDevType.includes('LISP_GPE')) await vpp.call(api.deleteSubif, { swIfIndex });
  }
  for (const { bdId, swIfDetails, uuFwdSwIfIndex } of await vpp.dump(api.bridgeDomainDump)) {
    for (const rxSwIfIndex of [...swIfDetails.map((each) => each.swIfIndex), uuFwdSwIfIndex]) {
      if (rxSwIfIndex !== all) await vpp.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex, enable: false });
    }
    await vpp.call(api.bridgeDomainAddDelV2, { bdId, isAdd: false });
  }
  if ((await vpp.dump(api.l2FibTableDump, { bdId: all })).length > 0) await vpp.call(api.l2FibClearTable);
}

/** A bridge domain inherits the MAC age of the one before it. */
export async function forgetHistory(vpp, count) {
  for (const isAdd of [true, false]) {
    for (let bdId = 1; bdId <= count; bdId++) await vpp.call(api.bridgeDomainAddDelV2, { bdId, isAdd });
  }
}
