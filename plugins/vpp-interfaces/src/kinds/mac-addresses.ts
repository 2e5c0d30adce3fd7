import { tagOf } from '@yangcomb/vpp';
import { createHash } from 'node:crypto';
import { noMacAddress } from './kind.ts';

/** Unicast, and locally administered. */
export const derivedPrefix = '02:79';

export function derivedMac(name: string): string {
  const digits = createHash('sha256').update(tagOf(name)).digest('hex').slice(0, 8);
  return derivedPrefix + digits.replace(/../g, ':$&');
}

export const isMadeUpByVpp = (mac: string): boolean => mac.startsWith('02:fe');

export const unlessZero = (mac: string): string | undefined => (mac === noMacAddress ? undefined : mac);

export function checkMac(leaf: string, mac: string | undefined): void {
  if (mac !== undefined && (mac.length !== noMacAddress.length || mac === noMacAddress)) {
    throw new Error(`${leaf} must have six octets, and they cannot all be zero`);
  }
}
