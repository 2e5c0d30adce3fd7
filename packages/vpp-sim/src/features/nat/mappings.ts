import { Retval, type ReplyOf } from '@yangcomb/vpp';
import { nat44AddDelStaticMappingV2, nat44StaticMappingDump, NatConfigFlags } from '@yangcomb/vpp/api';
import { unspecified } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';
import type { Table } from '../../state/tables.ts';
import { isDisabled, type Part } from './part.ts';

type Details = ReplyOf<typeof nat44StaticMappingDump>;

interface Mapping {
  readonly index: number;
  readonly details: Details;
  readonly table: Table;
}

const { addrOnly, out2inOnly, twiceNat, selfTwiceNat } = NatConfigFlags;

const outsideOf = (each: Details): string => [each.externalIpAddress, each.externalPort, each.protocol].join();
const insideOf = (each: Details, table: Table): string =>
  [each.localIpAddress, each.localPort, each.protocol, table.index].join();

export const mappings: Part = (handle, { tables }, settings) => {
  let pool = new Pool<Mapping>();
  const byOutside = new Map<string, Mapping>();
  const insides = new Set<string>();

  function add(details: Details): number {
    if (byOutside.has(outsideOf(details))) return Retval.VALUE_EXIST;
    // VPP does not let go of the table if it then refuses the mapping.
    const table = tables.lock('ip4', details.vrfId, details);
    if (!(details.flags & out2inOnly)) {
      if (insides.has(insideOf(details, table))) return Retval.VALUE_EXIST;
      insides.add(insideOf(details, table));
    }
    const mapping = { index: pool.nextIndex, details, table };
    pool.add(mapping);
    byOutside.set(outsideOf(details), mapping);
    return 0;
  }

  /** VPP finds the mapping by its outside, and frees the inside that the request names, be it the mapping's or not. */
  function remove(request: Details): number {
    const mapping = byOutside.get(outsideOf(request));
    if (!mapping) return Retval.NO_SUCH_ENTRY;
    if (!(request.flags & out2inOnly)) insides.delete(insideOf(request, mapping.table));
    byOutside.delete(outsideOf(request));
    pool.delete(mapping.index);
    tables.unlock(mapping.table, mapping.details);
    return 0;
  }

  handle.call(nat44AddDelStaticMappingV2, (request) => {
    const flags = request.flags & (addrOnly | out2inOnly | twiceNat | selfTwiceNat);
    const isRefused = flags & addrOnly && flags & (twiceNat | selfTwiceNat);
    if (isDisabled(settings) || isRefused) return { retval: Retval.UNSUPPORTED };
    if (request.externalSwIfIndex !== unspecified) return { retval: Retval.UNIMPLEMENTED };
    const vrfId = request.vrfId === unspecified ? settings.insideVrf : request.vrfId;
    const details = {
      ...request,
      flags,
      vrfId,
      ...(flags & addrOnly && { protocol: 0, localPort: 0, externalPort: 0 }),
    };
    return { retval: request.isAdd ? add(details) : remove(details) };
  });

  handle.dump(nat44StaticMappingDump, () => pool.all().map(({ details }) => details));

  return () => {
    for (const { details } of pool.all()) remove(details);
    insides.clear();
    pool = new Pool();
  };
};
