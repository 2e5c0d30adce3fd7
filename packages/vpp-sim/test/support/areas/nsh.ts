import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { all, flag, mostly, pick, swIfIndex } from '../arbitraries.ts';

const nspNsi = mostly(pick(0x101, 0x102, 0xffffffff), 0x100);
const byte = fc.nat(255);

const entry = fc.record({
  ...{ isAdd: flag, nspNsi, verOC: byte, ttl: byte, length: byte, nextProtocol: fc.nat(4), c1: byte, c4: byte },
  mdType: pick(1, 2),
  tlvLength: pick(0, 8),
  tlv: fc.constant(Buffer.from('0001020412345678', 'hex')),
});

const map = fc.record({
  ...{ isAdd: flag, nspNsi, mappedNspNsi: nspNsi, nshAction: fc.nat(2), rxSwIfIndex: swIfIndex },
  swIfIndex: pick(1, 2),
  nextNode: pick(3, 3, 4, 5, 6),
});

export const operations = [
  [1, 'nshAddDelEntry', entry],
  [1, 'nshAddDelMap', map],
];

export const state = async (vpp) => ({
  nshEntries: await vpp.dump(api.nshEntryDump, { entryIndex: all }),
  nshMaps: await vpp.dump(api.nshMapDump, { mapIndex: all }),
});

/** The maps' interfaces stay. */
export async function clear(vpp) {
  const { nshEntries, nshMaps } = await state(vpp);
  for (const each of nshMaps) await vpp.call(api.nshAddDelMap, { ...each, isAdd: false }).catch(() => undefined);
  for (const { nspNsi } of nshEntries) await vpp.call(api.nshAddDelEntry, { isAdd: false, nspNsi });
}
