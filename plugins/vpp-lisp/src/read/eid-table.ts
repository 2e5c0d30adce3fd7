import { at, type State } from '@yangcomb/core';
import { lispEidTableMapDump } from '@yangcomb/vpp/api';
import type { VniTable, VrfSubtable } from '../generated/model.ts';
import { features, subtables, vniTable, type Subtable } from '../subtables.ts';
import { localMappings, remoteMappings } from './mapping-lists.ts';
import { present, type View } from './view.ts';

type Mappings = Omit<VrfSubtable, 'tableId'>;

/** By VNI, its table or its bridge domain. VPP cannot be asked about one. */
const mapsOf = ({ vpp, context }: View, isL2: boolean): Promise<ReadonlyMap<number, number>> =>
  context.cached(`LISP's maps of layer ${isL2 ? 2 : 3}`, async () => {
    return new Map((await vpp.dump(lispEidTableMapDump, { isL2 })).map(({ vni, dpTable }) => [vni, dpTable]));
  });

async function domainOf({ domains, context }: View, vni: number, bdId: number): Promise<string | undefined> {
  const given = context.config(at(vniTable.bridgeDomainSubtable, { virtualNetworkIdentifier: vni }))?.bridgeDomainRef;
  if (given !== undefined && (await domains.get(given, context))?.bdId === bdId) return given;
  return [...(await domains.list(context))].find(([, details]) => details.bdId === bdId)?.[0];
}

/** Without its mappings. */
export async function readVniTable(view: View, vni: number): Promise<State<VniTable> | undefined> {
  const [tableIds, domainIds] = await Promise.all([mapsOf(view, false), mapsOf(view, true)]);
  const [tableId, bdId] = [tableIds.get(vni), domainIds.get(vni)];
  const bridgeDomainRef = bdId === undefined ? undefined : await domainOf(view, vni, bdId);
  if (tableId === undefined && bridgeDomainRef === undefined) return undefined;
  return {
    virtualNetworkIdentifier: vni,
    vrfSubtable: tableId === undefined ? undefined : { tableId },
    bridgeDomainSubtable: bridgeDomainRef === undefined ? undefined : { bridgeDomainRef },
  };
}

export async function vnisIn(view: View): Promise<number[]> {
  const maps = await Promise.all([mapsOf(view, false), mapsOf(view, true)]);
  return [...new Set(maps.flatMap((map) => [...map.keys()]))];
}

async function mappingsOf(view: View, vni: number, subtable: Subtable): Promise<State<Mappings>> {
  const place = { vni, subtable };
  const [localMapping, remoteMapping] = await Promise.all([
    localMappings.list(view, place),
    remoteMappings.list(view, place),
  ]);
  return { localMappings: { localMapping }, remoteMappings: { remoteMapping } };
}

async function asConfiguration(view: View, vni: number, given?: VniTable): Promise<State<VniTable> | undefined> {
  const [vrf, domain] = subtables;
  const { vrfSubtable, bridgeDomainSubtable } = (await readVniTable(view, vni)) ?? {};
  const ip = vrfSubtable && (await mappingsOf(view, vni, vrf));
  const isUsed = [ip?.localMappings?.localMapping, ip?.remoteMappings?.remoteMapping].some((list) => list?.length);
  // VPP has VNI 0 by itself.
  const hasVrf = vrfSubtable && (vni !== 0 || (given ? !!given.vrfSubtable : isUsed));
  const isEmptyByChoice = given && !given.vrfSubtable && !given.bridgeDomainSubtable;
  if (!hasVrf && !bridgeDomainSubtable && !isEmptyByChoice) return undefined;
  return {
    virtualNetworkIdentifier: vni,
    vrfSubtable: hasVrf ? { ...vrfSubtable, ...ip } : undefined,
    bridgeDomainSubtable: bridgeDomainSubtable && { ...bridgeDomainSubtable, ...(await mappingsOf(view, vni, domain)) },
  };
}

/** For the initializer, with the mappings. */
export async function configuredVniTables(view: View): Promise<State<VniTable>[]> {
  const configured = view.context.config(at(features.eidTable))?.vniTable ?? [];
  const given = new Map(configured.map((table) => [table.virtualNetworkIdentifier, table]));
  const vnis = new Set([...(await vnisIn(view)), ...given.keys()]);
  return present([...vnis].map((vni) => asConfiguration(view, vni, given.get(vni))));
}
