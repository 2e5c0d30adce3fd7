import { Retval } from './retval.ts';

const names = new Map<number, string>(Object.entries(Retval).map(([name, retval]) => [retval, name]));

/** VPP received a request and refused it. */
export class VppError extends Error {
  override readonly name = 'VppError';

  constructor(
    /** The message's name in VPP, such as `delete_loopback`. */
    readonly request: string,
    /** Compare it with a member of `Retval`. */
    readonly retval: number,
    /** The whole reply. A few, such as that to `cli_inband`, say more than their `retval`. */
    readonly reply: unknown,
  ) {
    super(`VPP refused ${request}: ${names.get(retval) ?? 'unknown error'} (${retval})`);
  }
}

/** For `catch`: turns these refusals into undefined, and lets every other error through. */
export const tolerating =
  (...retvals: readonly number[]) =>
  (error: unknown): undefined => {
    if (!(error instanceof VppError && retvals.includes(error.retval))) throw error;
    return undefined;
  };
