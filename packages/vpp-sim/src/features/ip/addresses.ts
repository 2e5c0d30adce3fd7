import { Retval } from '@yangcomb/vpp';
import {
  ipAddressDump,
  SubIfFlags,
  swInterfaceAddDelAddress,
  swInterfaceIp6EnableDisable,
  swInterfaceIp6GetLinkLocalAddress,
} from '@yangcomb/vpp/api';
import ipaddr from 'ipaddr.js';
import type { Feature } from '../../feature.ts';
import { hardwareOf, type Interface } from '../../state/interfaces.ts';
import { isIp6, overlap, spanOf, type Span } from '../../state/ip-address.ts';
import { isStatic, type Link } from '../../state/links.ts';
import { families, familyOf } from '../../state/tables.ts';

const hostOf = (prefix: string): string => prefix.slice(0, prefix.indexOf('/'));
const lengthOf = (prefix: string): string => prefix.slice(prefix.indexOf('/'));

/** EUI-64 (RFC 4291 appendix A). VPP draws one at random for an interface without a MAC address. */
function linkLocalOf({ macAddress = '02:00:00:00:00:01' }: Interface): string {
  const [first = 0, ...rest] = Buffer.from(macAddress.replaceAll(':', ''), 'hex');
  const id = [first ^ 2, ...rest.slice(0, 2), 0xff, 0xfe, ...rest.slice(2)];
  return ipaddr.fromByteArray([0xfe, 0x80, 0, 0, 0, 0, 0, 0, ...id]).toString();
}

export const addresses: Feature = (handle, { interfaces, links }) => {
  /** Each new address is compared with all the others, as in VPP, so they are parsed only once. */
  const spans = new Map<string, Span>();

  function lock(port: Interface, link: Link): void {
    if (link.locks++ === 0) link.linkLocal = linkLocalOf(hardwareOf(port));
  }

  function unlock(port: Interface, link: Link): void {
    if (link.locks === 0 || --link.locks > 0) return;
    link.linkLocal = undefined;
    links.emit('ip6Disabled', port);
  }

  /** An interface may have several addresses in one subnet. Any other overlap in a table is refused. */
  function conflicts(link: Link, prefix: string): boolean {
    const span = spanOf(prefix);
    spans.set(prefix, span);
    const overlaps = (other: string): boolean => overlap(span, spans.get(other) ?? spanOf(other));
    const isSibling = (other: string): boolean => other !== prefix && lengthOf(other) === lengthOf(prefix);
    return links
      .in(link.table)
      .some(([, each]) => each.addresses.some((other) => overlaps(other) && !(each === link && isSibling(other))));
  }

  function add(port: Interface, link: Link, prefix: string): number {
    if (conflicts(link, prefix)) return isIp6(prefix) ? Retval.DUPLICATE_IF_ADDRESS : Retval.ADDRESS_IN_USE;
    link.addresses.push(prefix);
    if (isIp6(prefix)) lock(port, link);
    return 0;
  }

  function remove(port: Interface, link: Link, prefix: string): number {
    // VPP finds an address without its length.
    const position = link.addresses.findIndex((each) => hostOf(each) === hostOf(prefix));
    if (position < 0) return Retval.ADDRESS_NOT_FOUND_FOR_INTERFACE;
    link.addresses.splice(position, 1);
    for (const [ip, neighbor] of link.neighbors)
      if (!isStatic(neighbor) && overlap(spanOf(prefix), spanOf(ip))) link.neighbors.delete(ip);
    if (isIp6(prefix)) unlock(port, link);
    return 0;
  }

  handle.call(swInterfaceAddDelAddress, ({ swIfIndex, isAdd, delAll, prefix }) => {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (delAll) {
      for (const link of families.map((family) => links.of(port, family))) {
        for (const each of [...link.addresses]) remove(port, link, each);
      }
      return {};
    }
    const isInexact = port.vlan && (port.vlan.subIfFlags & SubIfFlags.exactMatch) === 0;
    if (swIfIndex === 0 || isInexact) return { retval: Retval.UNSUPPORTED };
    return { retval: (isAdd ? add : remove)(port, links.of(port, familyOf(isIp6(prefix))), prefix) };
  });

  handle.dump(ipAddressDump, ({ swIfIndex, isIpv6 }) => {
    const port = interfaces.get(swIfIndex);
    return port ? links.of(port, familyOf(isIpv6)).addresses.map((prefix) => ({ swIfIndex, prefix })) : [];
  });

  handle.call(swInterfaceIp6EnableDisable, ({ swIfIndex, enable }) => {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    const link = links.of(port, 'ip6');
    const wasEnabled = link.locks > 0;
    (enable ? lock : unlock)(port, link);
    if (enable !== wasEnabled) return {};
    return { retval: enable ? Retval.VALUE_EXIST : Retval.IP6_NOT_ENABLED };
  });

  handle.call(swInterfaceIp6GetLinkLocalAddress, ({ swIfIndex }) => {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    const { linkLocal } = links.of(port, 'ip6');
    return linkLocal === undefined ? { retval: Retval.IP6_NOT_ENABLED } : { ip: linkLocal };
  });
};
