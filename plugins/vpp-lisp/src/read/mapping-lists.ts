import { at, type State } from '@yangcomb/core';
import { lispAdjacenciesGet, lispEidTableDump } from '@yangcomb/vpp/api';
import { isIP } from 'node:net';
import { eidIn, isLearned, occupant, type Row } from '../eid-table.ts';
import { fromWire, isMac, textOf } from '../eids.ts';
import type { Eid, LocalMapping, RemoteMapping } from '../generated/model.ts';
import type { Subtable } from '../subtables.ts';
import { setNames } from './locator-sets.ts';
import { named, readLocal, readRemote, type Named } from './mappings.ts';
import { present, type View } from './view.ts';

export interface Place {
  readonly vni: number;
  readonly subtable: Subtable;
}

export interface MappingList<T> {
  list(view: View, place: Place): Promise<State<T>[]>;
  get(view: View, place: Place, id: string): Promise<State<T> | undefined>;
}

interface Side<T> {
  readonly isLocal: boolean;
  all(view: View, place: Place): readonly T[] | undefined;
  one(view: View, place: Place, id: string): T | undefined;
  describe(view: View, mapping: Named<T>): Promise<State<T> | undefined>;
}

const rowsByVni = ({ vpp, context }: View): Promise<ReadonlyMap<number, Row[]>> =>
  context.cached(rowsByVni, async () => {
    const byVni = new Map<number, Row[]>();
    for (const row of await vpp.dump(lispEidTableDump)) {
      if (!byVni.get(row.vni)?.push(row)) byVni.set(row.vni, [row]);
    }
    return byVni;
  });

/** By the remote EID of each adjacency. VPP cannot be asked about one. */
const localEids = ({ vpp, context }: View, vni: number): Promise<ReadonlyMap<string, string>> =>
  context.cached(`LISP's adjacencies in VNI ${vni}`, async () => {
    const { adjacencies } = await vpp.call(lispAdjacenciesGet, { vni });
    return new Map(adjacencies.map(({ reid, leid }) => [fromWire(reid), fromWire(leid)]));
  });

/** A mapping that is not configured goes by its EID. */
function isEid(id: string): boolean {
  const [, address = '', length] = /^([\da-f:.]+)\/(\d+)$/.exec(id) ?? [];
  const version = isIP(address);
  return version === 0 ? /^[\da-f]{2}(:[\da-f]{2}){5}$/.test(id) : Number(length) <= (version === 4 ? 32 : 128);
}

function mappingList<T extends { id: string; eid: Eid }>(side: Side<T>): MappingList<T> {
  const belongs = (view: View, { subtable }: Place, row: Row): boolean =>
    row.isLocal === side.isLocal && isMac(eidIn(row)) === subtable.isL2 && (view.isState || !isLearned(row));

  async function search(view: View, place: Place): Promise<Named<T>[]> {
    const rows = (await rowsByVni(view)).get(place.vni)?.filter((row) => belongs(view, place, row));
    return named(rows ?? [], side.all(view, place));
  }

  async function lookUp(view: View, place: Place, id: string): Promise<Named<T> | undefined> {
    const configured = side.one(view, place, id);
    if (!configured && !isEid(id)) return undefined;
    const row = await occupant(view.vpp, configured ? textOf(configured.eid) : id, place.vni);
    if (!row || !belongs(view, place, row)) return undefined;
    return named([row], configured ? [configured] : side.all(view, place)).find((each) => each.id === id);
  }

  return {
    list: async (view, place) => present((await search(view, place)).map((each) => side.describe(view, each))),
    async get(view, place, id) {
      // A look-up misses a mapping that has a source, or whose id has been set apart from a namesake's.
      const found = (await lookUp(view, place, id)) ?? (await search(view, place)).find((each) => each.id === id);
      return found && side.describe(view, found);
    },
  };
}

const keyOf = ({ vni }: Place): { virtualNetworkIdentifier: number } => ({ virtualNetworkIdentifier: vni });

export const localMappings = mappingList<LocalMapping>({
  isLocal: true,
  all: ({ context }, place) => context.config(at(place.subtable.path.localMappings, keyOf(place)))?.localMapping,
  one: ({ context }, place, id) =>
    context.config(at(place.subtable.path.localMappings.localMapping, keyOf(place), { id })),
  describe: async (view, mapping) => readLocal(view, mapping, await setNames(view)),
});

export const remoteMappings = mappingList<RemoteMapping>({
  isLocal: false,
  all: ({ context }, place) => context.config(at(place.subtable.path.remoteMappings, keyOf(place)))?.remoteMapping,
  one: ({ context }, place, id) =>
    context.config(at(place.subtable.path.remoteMappings.remoteMapping, keyOf(place), { id })),
  describe: async (view, mapping) =>
    readRemote(view, mapping, (await localEids(view, mapping.row.vni)).get(eidIn(mapping.row))),
});
