import type { ReplyOf } from '@yangcomb/vpp';
import { nshAddDelEntry, nshEntryDump } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { Table } from './table.ts';

export const entries: Feature = (handle) => {
  // A dump gives every entry the index 0.
  const table = new Table<Partial<ReplyOf<typeof nshEntryDump>>>();

  handle.call(nshAddDelEntry, ({ isAdd, nspNsi, mdType, nextProtocol, c1, c2, c3, c4, tlv, tlvLength, ...header }) => {
    const ttl = header.ttl & 0x3f;
    const entry = {
      ...{ nspNsi, mdType, nextProtocol, ttl, verOC: (header.verOC & 0xf0) | (ttl >> 2), length: header.length & 0x3f },
      ...(mdType === 1 && { c1, c2, c3, c4, tlvLength: 4 }),
      ...(mdType === 2 && { tlv: tlv.subarray(0, tlvLength), tlvLength }),
    };
    const { retval, index } = isAdd ? table.add(nspNsi, () => entry) : table.delete(nspNsi);
    return { retval, entryIndex: index };
  });

  handle.dump(nshEntryDump, ({ entryIndex }) => table.dump(entryIndex));
};
