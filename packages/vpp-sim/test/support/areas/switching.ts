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

export const operations = [
  [6, 'swInterfaceSetL2Bridge', membership],
  [4, 'bridgeDomainAddDelV2', bridgeDomain],
  [1, 'bridgeFlags', fc.record({ bdId, isSet: flag, flags: fc.nat(127) })],
  [1, 'bridgeDomainSetMacAge', fc.record({ bdId, macAge: fc.nat(255) })],
  [1, 'bridgeDomainDump', fc.record({ bdId, swIfIndex: pick(all, all, 1) })],
];

/** VPP does not initialise the `context` of a domain's members. */
export const comparable = (answer) =>
  answer.swIfDetails ? { ...answer, swIfDetails: answer.swIfDetails.map((each) => ({ ...each, context: 0 })) } : answer;

/** VPP reads a BVI's MAC address without checking that it has one, and takes local0 in domain 0 for a BVI. */
export async function wouldCrash(vpp, _binding, { portType, rxSwIfIndex, bdId }) {
  if (rxSwIfIndex === 0 && bdId === 0) return true;
  if (portType !== api.L2PortType.bvi) return false;
  const [port] = await vpp.dump(api.swInterfaceDump, { swIfIndex: rxSwIfIndex });
  return port?.l2Address === '00:00:00:00:00:00';
}

export const state = async (vpp) => ({ domains: await vpp.dump(api.bridgeDomainDump) });

export async function clear(vpp) {
  for (const { bdId, swIfDetails, uuFwdSwIfIndex } of await vpp.dump(api.bridgeDomainDump)) {
    for (const rxSwIfIndex of [...swIfDetails.map((each) => each.swIfIndex), uuFwdSwIfIndex]) {
      if (rxSwIfIndex !== all) await vpp.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex, enable: false });
    }
    await vpp.call(api.bridgeDomainAddDelV2, { bdId, isAdd: false });
  }
}

/** A bridge domain inherits the MAC age of the one before it. */
export async function forgetHistory(vpp, count) {
  for (const isAdd of [true, false]) {
    for (let bdId = 1; bdId <= count; bdId++) await vpp.call(api.bridgeDomainAddDelV2, { bdId, isAdd });
  }
}
