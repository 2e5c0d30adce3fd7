import type { WriteContext } from '@yangcomb/core';
import type { Vpp } from '@yangcomb/vpp';
import { lispAddDelRemoteMapping } from '@yangcomb/vpp/api';
import { isPresent } from './eid-table.ts';
import { toWire } from './eids.ts';

const passingEid = '02:00:00:00:00:00';
/** In a VNI that the model cannot name. */
const passing = { vni: 0xffffffff, deid: toWire(passingEid) };

/** Whether a `pass` that was cut short has left its mapping. The next would reuse that, and extend nothing. */
export const hasStrayMapping = (vpp: Vpp): Promise<boolean> => isPresent(vpp, passingEid, passing.vni, false);

/** LISP must be enabled. */
export async function removeStrayMapping(vpp: Vpp): Promise<void> {
  if (await hasStrayMapping(vpp)) await vpp.call(lispAddDelRemoteMapping, { ...passing, isAdd: false });
}

/**
 * To delete a locator set, VPP looks it up in a vector that only mappings extend, and crashes beyond its end. A remote
 * mapping takes the next index of a set, so one that comes and goes extends the vector over all that there are.
 */
async function pass(vpp: Vpp): Promise<void> {
  const send = (isAdd: boolean): Promise<unknown> => vpp.call(lispAddDelRemoteMapping, { ...passing, isAdd });
  // Sent together, so that no other comes between.
  const outcomes = await Promise.allSettled([send(true), send(false)]);
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}

/** For a `remove` that deletes a locator set, whose creation may have been cut short. */
export async function deleteSet(vpp: Vpp, remove: () => Promise<unknown>, context: WriteContext): Promise<void> {
  context.onFailure(() => removeStrayMapping(vpp));
  await pass(vpp);
  await remove();
}

/** For a `write` that makes a locator set. It is covered at once, since later the mapping may get a freed index. */
export async function addSet(
  vpp: Vpp,
  write: (isAdd: boolean) => Promise<unknown>,
  context: WriteContext,
): Promise<void> {
  context.onFailure(() => removeStrayMapping(vpp));
  const [made, passed] = await Promise.allSettled([write(true), pass(vpp)]);
  if (made.status === 'rejected') throw made.reason;
  context.onFailure(async () => {
    if (passed.status === 'rejected') await pass(vpp);
    await write(false);
  });
  if (passed.status === 'rejected') throw passed.reason;
}
