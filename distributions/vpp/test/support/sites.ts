import * as acl from '../../../../plugins/vpp-acl/test/support/site.ts';
import { deviceSite } from '../../../../plugins/vpp-interfaces/test/support/devices.ts';
import { adoptedIpSite, ipSite } from '../../../../plugins/vpp-interfaces/test/support/ip.ts';
import { switchingSite } from '../../../../plugins/vpp-interfaces/test/support/switching.ts';
import * as lisp from '../../../../plugins/vpp-lisp/test/support/site.ts';
import * as nat from '../../../../plugins/vpp-nat/test/support/site.ts';
import * as nsh from '../../../../plugins/vpp-nsh/test/support/site.ts';
import * as routing from '../../../../plugins/vpp-routing/test/support/site.ts';

/** Several RFC 7951 documents as one. No two may have the same entry. */
export function joined(...parts) {
  if (Array.isArray(parts[0])) return parts.flat();
  if (typeof parts[0] !== 'object') return parts.at(-1);
  const names = new Set(parts.flatMap(Object.keys));
  return Object.fromEntries(
    [...names].map((name) => [name, joined(...parts.map((part) => part[name]).filter((each) => each !== undefined))]),
  );
}

const common = [deviceSite, switchingSite, nat.site];

/** The sample configurations of the six plugins in one. */
export const wholeSite = joined(ipSite, ...common, routing.site, acl.site, lisp.site, nsh.site);

export const adoptedWholeSite = joined(
  adoptedIpSite,
  ...common,
  routing.adopted,
  acl.adoptedSite,
  lisp.adopted,
  nsh.adopted,
);
