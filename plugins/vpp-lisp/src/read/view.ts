import type { ReadContext } from '@yangcomb/core';
import type { InterfaceNames, Vpp } from '@yangcomb/vpp';
import type { BridgeDomainNames } from '@yangcomb/vpp-interfaces';

/** One pass over what VPP has. */
export interface View {
  readonly vpp: Vpp;
  readonly interfaces: InterfaceNames;
  readonly domains: BridgeDomainNames;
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

export const present = async <T>(reads: Promise<T | undefined>[]): Promise<T[]> =>
  (await Promise.all(reads)).filter((each) => each !== undefined);
