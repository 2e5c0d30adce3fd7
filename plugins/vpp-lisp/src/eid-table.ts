import { RpcError } from '@yangcomb/core';
import type { ReplyOf, Vpp } from '@yangcomb/vpp';
import { lispAddDelRemoteMapping, lispEidTableDump } from '@yangcomb/vpp/api';
import { addressIn, fromWire, textOf, toWire } from './eids.ts';
import type { Eid } from './generated/model.ts';

export type Row = ReplyOf<typeof lispEidTableDump>;

/** The only sign that a remote mapping was configured. */
const forever = 0xffffffff;

export const isLearned = ({ isLocal, ttl }: Row): boolean => !isLocal && ttl !== forever;

export const eidIn = ({ isSrcDst, deid, seid }: Row): string => fromWire(isSrcDst ? deid : seid);

export const identityOf = (eid: Eid, vni: number): string => `${textOf(eid)} ${vni}`;

/** VPP files a prefix under its address alone, so 10.0.0.0/8 and 10.0.0.0/24 would overwrite each other. */
export const placeOf = (eid: Eid, vni: number): string => `the EID address ${addressIn(textOf(eid))} of VNI ${vni}`;

/** The mapping that has the EID's address. VPP itself would also answer with, and delete, one that covers it. */
export async function occupant(vpp: Vpp, eid: string, vni: number): Promise<Row | undefined> {
  const rows = await vpp.dump(lispEidTableDump, { eidSet: 1, vni, eid: toWire(eid) });
  return rows.find((row) => addressIn(eidIn(row)) === addressIn(eid));
}

export async function isPresent(vpp: Vpp, eid: string, vni: number, isLocal: boolean): Promise<boolean> {
  const row = await occupant(vpp, eid, vni);
  return row?.isLocal === isLocal && eidIn(row) === eid;
}

/** A learned mapping gives way. If it were just overwritten, it would still expire. */
export async function makeRoomFor(vpp: Vpp, eid: string, vni: number): Promise<void> {
  const row = await occupant(vpp, eid, vni);
  if (!row) return;
  if (!isLearned(row)) throw new RpcError('in-use', `VPP has a mapping for ${eidIn(row)} that is not configured here`);
  await vpp.call(lispAddDelRemoteMapping, { isAdd: false, vni, deid: toWire(eidIn(row)) });
}
