import ipaddr from 'ipaddr.js';
import { quote } from './bounds.ts';
import { Rejection } from './type.ts';

type Canonicalize = (text: string) => string | Rejection;

/** ipaddr.js would read `::1.2.3.4` as `::ffff:1.2.3.4`, which is another address. */
const withoutDots = (address: string): string =>
  address.replace(/(\d+)\.(\d+)\.(\d+)\.(\d+)/, (_, ...octets: string[]) => {
    const group = (index: number): string => (Number(octets[index]) * 256 + Number(octets[index + 1])).toString(16);
    return `${group(0)}:${group(2)}`;
  });

const refusing =
  (what: string, canonicalize: (text: string) => string): Canonicalize =>
  (text) => {
    try {
      return canonicalize(text);
    } catch {
      return new Rejection(`${quote(text)} is not ${what}`);
    }
  };

/** A zone or a prefix length may follow the address. */
const ipv6Address = refusing('an IPv6 address', (text) =>
  text.replace(/^[^%/]+/, (address) => ipaddr.IPv6.parse(withoutDots(address)).toRFC5952String()),
);

const prefixLength = (text: string): number => Number(text.slice(text.indexOf('/') + 1));

/** Whether a text that has passed the type's pattern has no host bits. That is far quicker to tell than to make so. */
function isIpv4Network(text: string): boolean {
  const [, a, b, c, d, length] = /^(\d+)\.(\d+)\.(\d+)\.(\d+)\/(\d+)$/.exec(text) ?? [];
  return (((Number(a) * 256 + Number(b)) * 256 + Number(c)) * 256 + Number(d)) % 2 ** (32 - Number(length)) === 0;
}

const ipv4Prefix = refusing('an IPv4 prefix', (text) =>
  isIpv4Network(text) ? text : `${ipaddr.IPv4.networkAddressFromCIDR(text).toString()}/${prefixLength(text)}`,
);

const ipv6Prefix = refusing(
  'an IPv6 prefix',
  (text) => `${ipaddr.IPv6.networkAddressFromCIDR(withoutDots(text)).toRFC5952String()}/${prefixLength(text)}`,
);

const lowerCase: Canonicalize = (text) => text.toLowerCase();

/** The canonical forms that RFC 6991 and its successor give in prose, by typedef. */
export const canonicalForms = new Map<string, Canonicalize>([
  ['ietf-inet-types:ipv6-address', ipv6Address],
  ['ietf-inet-types:ipv6-address-and-prefix', ipv6Address],
  ['ietf-inet-types:ipv4-prefix', ipv4Prefix],
  ['ietf-inet-types:ipv6-prefix', ipv6Prefix],
  ['ietf-inet-types:domain-name', lowerCase],
  ['ietf-yang-types:phys-address', lowerCase],
  ['ietf-yang-types:mac-address', lowerCase],
  ['ietf-yang-types:hex-string', lowerCase],
  ['ietf-yang-types:uuid', lowerCase],
]);
