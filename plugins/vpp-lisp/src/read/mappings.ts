import { at, type State } from '@yangcomb/core';
import { lispLocatorDump } from '@yangcomb/vpp/api';
import { oneEidTableDump } from '../api/index.ts';
import { eidIn, isLearned, occupant, type Row } from '../eid-table.ts';
import { textOf, toModel, toWire } from '../eids.ts';
import type { Adjacency, Eid, HmacKey, LocalMapping, RemoteMapping } from '../generated/model.ts';
import { keyTypes } from '../local-mappings.ts';
import { noPitr } from '../pitr.ts';
import { actions } from '../remote-mappings.ts';
import { features } from '../subtables.ts';
import { preferenceOf, shown, type View } from './view.ts';

/** What VPP gives in place of a set that has no locators. */
const emptySet = 0xffffffff;

export interface Named<T> {
  readonly row: Row;
  readonly id: string;
  readonly eid: Eid;
  readonly configured: T | undefined;
}

/** VPP keeps no ids. A mapping has that of the configured one with its EID, or else goes by its EID. */
export function named<T extends { id: string; eid: Eid }>(rows: readonly Row[], all: readonly T[] = []): Named<T>[] {
  const byEid = new Map(all.map((mapping) => [textOf(mapping.eid), mapping]));
  const taken = new Set(all.map(({ id }) => id));
  return rows.map((row) => {
    const configured = isLearned(row) ? undefined : byEid.get(eidIn(row));
    let id = configured?.id ?? eidIn(row);
    while (!configured && taken.has(id)) id += '_';
    taken.add(id);
    return { row, id, eid: toModel(eidIn(row), row.vni, configured?.eid), configured };
  });
}

export async function readLocal(
  view: View,
  { row, id, eid, configured }: Named<LocalMapping>,
  setNames: ReadonlyMap<number, string>,
): Promise<State<LocalMapping> | undefined> {
  const locatorSet = row.locatorSetIndex === emptySet ? configured?.locatorSet : setNames.get(row.locatorSetIndex);
  if (locatorSet === undefined && !(view.isState && row.locatorSetIndex === emptySet)) return undefined;
  return { id, eid, locatorSet, hmacKey: await readKey(view, row, configured?.hmacKey) };
}

/** Only the ONE API reports a key's type. */
async function readKey(view: View, row: Row, configured?: HmacKey): Promise<State<HmacKey>> {
  const key = Buffer.from(row.key.key).toString().replace(/\0.*/s, '');
  if (key === '') return { keyType: shown(view, 'no-key', 'no-key', configured?.keyType) };
  const [details] = await view.vpp.dump(oneEidTableDump, { eidSet: true, vni: row.vni, eid: toWire(eidIn(row)) });
  return { keyType: keyTypes[details?.key.id ?? 0], key: view.isState ? undefined : key };
}

export async function readRemote(
  view: View,
  { row, id, eid, configured }: Named<RemoteMapping>,
  localEid: string | undefined,
): Promise<State<RemoteMapping> | undefined> {
  const lsIndex = row.locatorSetIndex;
  const locators = lsIndex === emptySet ? [] : await view.vpp.dump(lispLocatorDump, { lsIndex, isIndexSet: 1 });
  if (await isPetr(view, row, locators)) return undefined;
  const given = new Map(configured?.rlocs?.locator.map((locator) => [locator.address, locator]));
  const locator = locators.map((each) => ({
    address: each.ipAddress,
    ...preferenceOf(view, each, given.get(each.ipAddress)),
  }));
  const mapReplyAction = shown(view, actions[row.action], 'no-action', configured?.mapReply?.mapReplyAction);
  return {
    id,
    eid,
    ...(locator.length > 0 ? { rlocs: { locator } } : { mapReply: { mapReplyAction } }),
    ...(isLearned(row) && { ttl: row.ttl, authoritative: row.authoritative ? 'A' : '' }),
    adjacencies: {
      adjacency: localEid ? [adjacencyOf(view, row, localEid, configured?.adjacencies.adjacency[0])] : [],
    },
  };
}

/** The dump shows the proxy ETR as a mapping, with the EID of whichever had its place before. */
async function isPetr({ vpp }: View, row: Row, locators: { priority: number; weight: number }[]): Promise<boolean> {
  const [first, ...others] = locators;
  if (row.isSrcDst || others.length > 0 || first?.priority !== 1 || first.weight !== 1) return false;
  return (await occupant(vpp, eidIn(row), row.vni))?.locatorSetIndex !== row.locatorSetIndex;
}

function adjacencyOf({ context }: View, row: Row, local: string, configured?: Adjacency): Adjacency {
  const remote = eidIn(row);
  // A proxy ITR has no EID, and VPP reports whatever is in its place.
  const isProxy = (context.config(at(features.pitrCfg.locatorSet)) ?? noPitr) !== noPitr;
  return {
    id: configured?.id ?? local,
    localEid: isProxy && configured ? configured.localEid : toModel(local, row.vni, configured?.localEid),
    remoteEid: toModel(remote, row.vni, configured?.remoteEid),
  };
}
