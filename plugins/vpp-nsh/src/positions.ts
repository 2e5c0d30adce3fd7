import { RpcError, type NameScope, type ReadContext } from '@yangcomb/core';

/** A service path and an index in it. VPP knows entries and maps by theirs. */
export interface Position {
  readonly nsp: number;
  readonly nsi: number;
}

export const packed = ({ nsp, nsi }: Position): number => nsp * 256 + nsi;

export const unpacked = (nspNsi: number): Position => ({ nsp: nspNsi >>> 8, nsi: nspNsi & 0xff });

export const wordsFor = ({ nsp, nsi }: Position): string => `index ${nsi} of service path ${nsp}`;

/** Somebody else's entry or map is called `NSP-NSI`. */
export function identify(nspNsi: number, scope: NameScope, context: ReadContext): Position & { name: string } {
  const { nsp, nsi } = unpacked(nspNsi);
  return { name: context.names(scope).nameOf(nspNsi, `${nsp}-${nsi}`), nsp, nsi };
}

/** Leaves a zero out, unless `given` is there. */
export const unlessZero = (value: number, given: unknown): number | undefined =>
  value === 0 && given === undefined ? undefined : value;

export const invalid = (message: string): RpcError => new RpcError('invalid-value', message);

/** The NSH plugin has return values of its own. */
export const absent = -2;
