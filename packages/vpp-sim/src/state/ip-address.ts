// These take the canonical text that the codec decodes to.
import ipaddr from 'ipaddr.js';

/** VPP stores both families in 16 bytes, so it takes an IPv6 address in ::/96 for IPv4. */
export function asStored(address: string): string {
  if (!/^::([\da-f]+:)?[\da-f]*$/.test(address)) return address;
  const [high = '', low = ''] = address.split(':').slice(-2);
  return Buffer.from(high.padStart(4, '0') + low.padStart(4, '0'), 'hex').join('.');
}

export function isIp6(address: string): boolean {
  return address.includes(':');
}

export function isMulticast(address: string): boolean {
  return /^(22[4-9]\.|23\d\.|ff[\da-f]{2}:)/.test(address);
}

export type Span = readonly [first: bigint, last: bigint];

/** The addresses of a prefix, which may have host bits, or one address. */
export function spanOf(text: string): Span {
  const [address = '', length] = text.split('/');
  const bytes = Buffer.from(ipaddr.parse(address).toByteArray());
  const hosts = (1n << BigInt(length === undefined ? 0 : bytes.length * 8 - Number(length))) - 1n;
  const value = BigInt(`0x${bytes.toString('hex')}`);
  return [value & ~hosts, value | hosts];
}

export const overlap = (a: Span, b: Span): boolean => a[0] <= b[1] && b[0] <= a[1];
