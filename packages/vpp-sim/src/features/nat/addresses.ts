import { Retval } from '@yangcomb/vpp';
import { nat44AddDelAddressRange, nat44AddressDump, NatConfigFlags } from '@yangcomb/vpp/api';
import { unspecified } from '../../state/interfaces.ts';
import type { Table } from '../../state/tables.ts';
import { isDisabled, type Part } from './part.ts';

interface Address {
  readonly ipAddress: string;
  readonly flags: number;
  table?: Table;
}

const numberOf = (address: string): number => address.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);

function* range(first: string, last: string): Generator<string> {
  for (let number = numberOf(first); number <= numberOf(last); number++) {
    yield [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff).join('.');
  }
}

export const addresses: Part = (handle, { tables }, settings) => {
  const plain: Address[] = [];
  const twice: Address[] = [];
  const listFor = (flags: number): Address[] => (flags & NatConfigFlags.twiceNat ? twice : plain);

  function add(ipAddress: string, flags: number, vrfId: number): number {
    if (isDisabled(settings)) return Retval.UNSUPPORTED;
    if (listFor(flags).some((each) => each.ipAddress === ipAddress)) return Retval.VALUE_EXIST;
    const address: Address = { ipAddress, flags: flags & NatConfigFlags.twiceNat };
    if (vrfId !== unspecified) address.table = tables.lock('ip4', vrfId, address);
    listFor(flags).push(address);
    return 0;
  }

  /** The last one takes its place. */
  function remove(ipAddress: string, flags: number): number {
    const list = listFor(flags);
    const address = list.find((each) => each.ipAddress === ipAddress);
    if (!address) return Retval.NO_SUCH_ENTRY;
    list.copyWithin(list.indexOf(address), -1).pop();
    if (address.table) tables.unlock(address.table, address);
    return 0;
  }

  // What comes before a refused address has been done.
  handle.call(nat44AddDelAddressRange, ({ firstIpAddress, lastIpAddress, vrfId, isAdd, flags }) => {
    for (const address of range(firstIpAddress, lastIpAddress)) {
      const retval = isAdd ? add(address, flags, vrfId) : remove(address, flags);
      if (retval) return { retval };
    }
    return {};
  });

  handle.dump(nat44AddressDump, () =>
    [...plain, ...twice].map(({ ipAddress, flags, table }) => ({ ipAddress, flags, vrfId: table?.id ?? unspecified })),
  );

  return () => [...plain, ...twice].forEach(({ ipAddress, flags }) => remove(ipAddress, flags));
};
