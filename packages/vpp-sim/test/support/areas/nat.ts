import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { all, flag, mostly, pick, swIfIndex } from '../arbitraries.ts';

const { addrOnly, out2inOnly, twiceNat, inside, outside } = api.NatConfigFlags;
const isAdd = mostly(fc.constant(true), false, false, false);
const external = pick('203.0.113.1', '203.0.113.2', '203.0.113.4');
const vrfId = pick(0, 0, 1, all);

const mapping = fc.record({
  isAdd: flag,
  flags: mostly(pick(0, addrOnly), out2inOnly, twiceNat, twiceNat | addrOnly, inside),
  localIpAddress: pick('10.1.0.5', '10.1.0.6'),
  externalIpAddress: external,
  protocol: pick(6, 6, 17, 0),
  localPort: pick(80, 81),
  externalPort: pick(8080, 8080, 0),
  externalSwIfIndex: fc.constant(all),
  vrfId,
  tag: pick('', 'web', 'x'.repeat(63)),
});
const range = fc.record({
  firstIpAddress: external,
  lastIpAddress: external,
  vrfId,
  isAdd: flag,
  flags: pick(0, 0, twiceNat),
});
const enabling = fc.record({
  enable: mostly(fc.constant(true), false),
  sessions: pick(0, 1024, 1000),
  flags: mostly(fc.constant(0), 1, 2),
});

export const operations = [
  [2, 'nat44EdPluginEnableDisable', enabling],
  [3, 'nat44AddDelAddressRange', range],
  [5, 'nat44AddDelStaticMappingV2', mapping],
  [4, 'nat44InterfaceAddDelFeature', fc.record({ swIfIndex, isAdd, flags: pick(inside, outside, 0) })],
  [2, 'nat44EdAddDelOutputInterface', fc.record({ swIfIndex, isAdd: flag })],
];

/** When VPP refuses a mapping for its inside, it holds the table for ever, so that it could not be emptied. */
export async function wouldCrash(vpp, binding, fields) {
  if (binding !== api.nat44AddDelStaticMappingV2) return false;
  const tabled = (await vpp.dump(api.nat44StaticMappingDump)).filter((each) => each.vrfId !== 0);
  if (!fields.isAdd)
    return tabled.some((each) => each.externalIpAddress === fields.externalIpAddress && !isLike(each, fields));
  return tabled.some((each) => each.vrfId === fields.vrfId && each.localIpAddress === fields.localIpAddress);
}

/** A removal that is not like the mapping leaves its inside taken. */
const isLike = (mapping, fields) =>
  mapping.localIpAddress === fields.localIpAddress &&
  mapping.flags === fields.flags &&
  (mapping.flags & addrOnly || mapping.localPort === fields.localPort);

export async function state(vpp) {
  const settings = await vpp.call(api.nat44ShowRunningConfig);
  if (settings.sessions === 0) return { nat: [] };
  const dumps = [
    api.nat44AddressDump,
    api.nat44StaticMappingDump,
    api.nat44InterfaceDump,
    api.nat44EdOutputInterfaceGet,
  ];
  const [addresses, mappings, sides, outputs] = await Promise.all(dumps.map((dump) => vpp.dump(dump)));
  return { nat: [{ settings, addresses, mappings, sides, outputs }] };
}

export async function clear(vpp) {
  if ((await vpp.call(api.nat44ShowRunningConfig)).sessions > 0) await vpp.call(api.nat44EdPluginEnableDisable);
}
