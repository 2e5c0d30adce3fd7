import { randomInt } from 'node:crypto';

/** The MAC address made of a 16-bit and a 32-bit number. */
export function macAddress(high: number, low: number): string {
  return (high * 2 ** 32 + low)
    .toString(16)
    .padStart(12, '0')
    .replace(/..(?!$)/g, '$&:');
}

/** As VPP makes one up. */
export const randomMacAddress = (): string => macAddress(0x02fe, randomInt(2 ** 32));
