import type { WriteContext } from '@yangcomb/core';
import type { Vpp } from '@yangcomb/vpp';
import { lispAddDelRemoteMapping } from '@yangcomb/vpp/api';
import { isPresent } from './eid-table.ts';
import { toWire } from './eids.ts';

const passingEid = '02:00:00:00:00:00';
/** In a VNI that the model cannot name. */
const passing = { vni: 0xffffffff, deid: toWire(passingEid) };

/** Whether an `addSet` that was cut short has left its mapping. The next would reuse that, and extend nothing. */
export const hasStrayMapping = (vpp: Vpp): Promise<boolean> => isPresent(vpp, passingEid, passing.vni, false);

/** LISP must be enabled. */
export async function removeStrayMapping(vpp: Vpp): Promise<void> {
  if (await hasStrayMapping(vpp)) await vpp.call(lispAddDelRemoteMapping, { ...passing, isAdd: false });
}

/**
 * For a `write` that makes a locator set. To delete one, VPP looks it up in a vector that only mappings extend, and
 * crashes beyond its end. A remote mapping takes the next index of a set, so one comes and goes right after.
 */
export async function addSet(
  vpp: Vpp,
  write: (isAdd: boolean) => Promise<unknown>,
  context: WriteContext,
): Promise<void> {
  const pass = (isAdd: boolean): Promise<unknown> => vpp.call(lispAddDelRemoteMapping, { ...passing, isAdd });
  // Sent together, so that no other set comes between.
  const outcomes = await Promise.allSettled([write(true), pass(true), pass(false)]);
  const [isMade, hasCome, hasGone] = outcomes.map(({ status }) => status === 'fulfilled');
  if (isMade) context.onFailure(() => write(false));
  if (hasCome && !hasGone) context.onFailure(() => pass(false));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
