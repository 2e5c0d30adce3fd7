// Nothing that a TAP must be configured with sets it apart, and its tag may be the user's. So the MAC address of one of
// its ends carries a mark of its name. The rest of that address is random, since two routers may bridge namesakes.
import type { State } from '@yangcomb/core';
import { randomBytes } from 'node:crypto';
import ipaddr from 'ipaddr.js';
import type { TapV2 } from '../generated/model.ts';
import { derivedMac, derivedPrefix } from './mac-addresses.ts';

const markIn = (mac: string | undefined): string | undefined =>
  mac?.startsWith(derivedPrefix) ? mac.slice(0, '02:79:00:00'.length) : undefined;

export const isMarked = (mac: string | undefined, name: string): boolean => markIn(mac) === markIn(derivedMac(name));

export const isPickedByLinux = (hostName: string | undefined): boolean => /^tap\d+$/.test(hostName ?? '');

/** An address with its prefix length, as VPP's dump has it. The model takes any spelling. */
export function canonical(address: string | undefined): string | undefined {
  if (address === undefined) return undefined;
  const [host, length] = ipaddr.parseCIDR(address.replace(/^::(?=\d+\.)/, '0:0:0:0:0:0:'));
  return `${host.toString()}/${length}`;
}

/** The mark goes to Linux's end, whose address VPP cannot change, or else to VPP's, unless both are configured. */
export function withMark(name: string, tap: State<TapV2> = {}): State<TapV2> {
  const marked = (markIn(derivedMac(name)) ?? '') + randomBytes(2).toString('hex').replace(/../g, ':$&');
  return tap.hostMac === undefined ? { ...tap, hostMac: marked } : { ...tap, mac: tap.mac ?? marked };
}

export function identityOf(name: string, tap: State<TapV2> | undefined): string {
  const { mac, hostMac, hostNamespace, hostInterfaceName, hostIpv4Address, hostIpv6Address } = withMark(name, tap);
  const hostName = isPickedByLinux(hostInterfaceName) ? undefined : hostInterfaceName;
  const ends = [mac, hostMac, hostNamespace, hostName, canonical(hostIpv4Address), canonical(hostIpv6Address)];
  return `TAP ${markIn(hostMac) ?? markIn(mac) ?? JSON.stringify(ends)}`;
}
