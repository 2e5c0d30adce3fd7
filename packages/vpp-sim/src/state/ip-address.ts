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

/** Both are of one family. The prefix may have host bits. */
export function covers(prefix: string, address: string): boolean {
  return ipaddr.parse(address).match(ipaddr.parseCIDR(prefix));
}
