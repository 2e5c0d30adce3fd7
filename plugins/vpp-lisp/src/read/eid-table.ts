import type { State } from '@yangcomb/core';
import { lispAdjacenciesGet, lispEidTableDump, lispEidTableMapDump } from '@yangcomb/vpp/api';
import { eidIn, isLearned, type Row } from '../eid-table.ts';
import { fromWire, isMac } from '../eids.ts';
import type { VniTable, VrfSubtable } from '../generated/model.ts';
import { named, readLocal, readRemote } from './mappings.ts';
import type { View } from './view.ts';

type Mappings = Omit<VrfSubtable, 'tableId'>;

/** The names of what the EID table refers to by number. */
export interface Referents {
  readonly sets: ReadonlyMap<number, string>;
  readonly domains: () => Promise<ReadonlyMap<number, string>>;
}

const present = async <T>(reads: Promise<T | undefined>[]): Promise<T[]> =>
  (await Promise.all(reads)).filter((each) => each !== undefined);

export async function readVniTables(
  view: View,
  configured: readonly VniTable[],
  { sets, domains }: Referents,
): Promise<State<VniTable>[]> {
  const { vpp, isState } = view;
  const mapsOf = async (isL2: boolean): Promise<Map<number, number>> =>
    new Map((await vpp.dump(lispEidTableMapDump, { isL2 })).map(({ vni, dpTable }) => [vni, dpTable]));
  const [tableIds, domainIds, all] = await Promise.all([mapsOf(false), mapsOf(true), vpp.dump(lispEidTableDump)]);
  const domainNames = domainIds.size > 0 ? await domains() : undefined;
  const given = new Map(configured.map((table) => [table.virtualNetworkIdentifier, table]));
  const rowsByVni = new Map(
    [...tableIds.keys(), ...domainIds.keys(), ...given.keys()].map((vni) => [vni, [] as Row[]]),
  );
  for (const row of all) if (isState || !isLearned(row)) rowsByVni.get(row.vni)?.push(row);

  async function readTable([vni, rows]: [number, Row[]]): Promise<State<VniTable> | undefined> {
    const { adjacencies } = await vpp.call(lispAdjacenciesGet, { vni });
    const localEids = new Map(adjacencies.map(({ reid, leid }) => [fromWire(reid), fromWire(leid)]));

    async function mappingsOf(isL2: boolean, subtable: Mappings | undefined): Promise<State<Mappings>> {
      const own = (isLocal: boolean): Row[] =>
        rows.filter((row) => row.isLocal === isLocal && isMac(eidIn(row)) === isL2);
      const local = named(own(true), subtable?.localMappings.localMapping);
      const remote = named(own(false), subtable?.remoteMappings.remoteMapping);
      const [localMapping, remoteMapping] = await Promise.all([
        present(local.map((each) => readLocal(view, each, sets))),
        present(remote.map((each) => readRemote(view, each, localEids.get(eidIn(each.row))))),
      ]);
      return { localMappings: { localMapping }, remoteMappings: { remoteMapping } };
    }

    const table = given.get(vni);
    const [tableId, bridgeDomainRef] = [tableIds.get(vni), domainNames?.get(domainIds.get(vni) ?? -1)];
    const ip = await mappingsOf(false, table?.vrfSubtable);
    const isUsed = [ip.localMappings?.localMapping, ip.remoteMappings?.remoteMapping].some((list) => list?.length);
    // VPP has VNI 0 by itself.
    const hasVrf = tableId !== undefined && (isState || vni !== 0 || (table ? !!table.vrfSubtable : isUsed));
    const isEmptyByChoice = !isState && table && !table.vrfSubtable && !table.bridgeDomainSubtable;
    if (!hasVrf && bridgeDomainRef === undefined && !isEmptyByChoice) return undefined;
    return {
      virtualNetworkIdentifier: vni,
      vrfSubtable: hasVrf ? { tableId, ...ip } : undefined,
      bridgeDomainSubtable:
        bridgeDomainRef === undefined
          ? undefined
          : { bridgeDomainRef, ...(await mappingsOf(true, table?.bridgeDomainSubtable)) },
    };
  }
  return present([...rowsByVni].map(readTable));
}
