import { UnknownOutcomeError, type WriteContext } from '@yangcomb/core';
import type { Vpp } from '@yangcomb/vpp';
import { gpeAddDelIface, lispEidTableMapDump, lispPitrSetLocatorSet, showLispPitr } from '@yangcomb/vpp/api';
import {
  oneEnableDisablePetrMode,
  oneEnableDisablePitrMode,
  oneEnableDisableXtrMode,
  oneShowXtrMode,
} from './api/index.ts';

export const noPitr = 'N/A';

/** Stands for the locator set of a router that has left one role and not reached the other. */
const halfway = ' ';

export async function readPitr(vpp: Vpp): Promise<string> {
  if ((await vpp.call(oneShowXtrMode)).isEnable) return noPitr;
  const { locatorSetName } = await vpp.call(showLispPitr);
  return locatorSetName === noPitr ? halfway : locatorSetName;
}

/**
 * The locator set counts only in PITR mode, which excludes xTR mode. It is never unset: VPP would hide the next
 * mapping that takes its place from every dump.
 */
export async function writePitr(vpp: Vpp, lsName: string, former: string, context: WriteContext): Promise<void> {
  if (lsName !== noPitr && lsName !== halfway) await vpp.call(lispPitrSetLocatorSet, { lsName });
  const wasXtr = former === noPitr;
  context.onFailure(() => takeRole(vpp, wasXtr, context));
  await takeRole(vpp, lsName === noPitr, context);
}

async function takeRole(vpp: Vpp, isXtr: boolean, context: WriteContext): Promise<void> {
  const role = isXtr ? oneEnableDisableXtrMode : oneEnableDisablePitrMode;
  const hasRole = isXtr ? (await vpp.call(oneShowXtrMode)).isEnable : (await vpp.call(showLispPitr)).isEnabled;
  await vpp.call(isXtr ? oneEnableDisablePitrMode : oneEnableDisableXtrMode, { isEnable: false });
  // Outside xTR mode, only PETR mode listens for Map-Replies.
  await vpp.call(oneEnableDisablePetrMode, { isEnable: !isXtr });
  if (hasRole) return;
  const holds = await Promise.all(
    [false, true].map(async (isL2) => (await vpp.dump(lispEidTableMapDump, { isL2 })).map((map) => ({ ...map, isL2 }))),
  );
  await vpp.call(role, { isEnable: true });
  // Each role takes hold of LISP's interfaces, and none lets go.
  const held = new Set(holds.flat());
  async function release(): Promise<void> {
    for (const hold of held) {
      held.delete(hold);
      await vpp.call(gpeAddDelIface, { ...hold, isAdd: false }).catch((error: unknown) => {
        // Only a refusal is tried again. One release too many would set the interface down, and no dump tells.
        if (!(error instanceof UnknownOutcomeError)) held.add(hold);
        throw error;
      });
    }
  }
  context.onFailure(release);
  await release();
}
