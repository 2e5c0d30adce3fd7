import type { ReadContext } from '@yangcomb/core';
import type { Vpp } from '@yangcomb/vpp';

/** One pass over what VPP has. */
export interface View {
  readonly vpp: Vpp;
  readonly context: ReadContext;
  /** State has what VPP has learned and every value in use. Configuration has the keys. */
  readonly isState: boolean;
}

/** As configuration, leaves out a value that VPP has by itself, unless it is configured. */
export const shown = <T>({ isState }: View, value: T, initial: T, configured: unknown): T | undefined =>
  isState || value !== initial || configured !== undefined ? value : undefined;

export interface Preference {
  readonly priority?: number | undefined;
  readonly weight?: number | undefined;
}

export const preferenceOf = (view: View, { priority, weight }: Preference, configured?: Preference): Preference => ({
  priority: shown(view, priority, 0, configured?.priority),
  weight: shown(view, weight, 0, configured?.weight),
});
