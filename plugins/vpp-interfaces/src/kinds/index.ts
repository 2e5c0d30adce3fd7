import type { InterfaceDetails } from '@yangcomb/vpp';
import { vlanKinds } from '../vlan/kinds.ts';
import { afPacket } from './af-packet.ts';
import { gre } from './gre.ts';
import type { InterfaceKind } from './kind.ts';
import { loopback } from './loopback.ts';
import { physical } from './physical.ts';
import { tap } from './tap.ts';
import { vhostUser } from './vhost-user.ts';
import { vxlanGpe } from './vxlan-gpe.ts';
import { vxlan } from './vxlan.ts';

/** A sub-interface has the device type of its parent, so it is recognised first. */
export const kinds: readonly InterfaceKind[] = [
  ...vlanKinds,
  physical,
  loopback,
  vxlan,
  vxlanGpe,
  gre,
  tap,
  afPacket,
  vhostUser,
];

export const kindOf = (details: InterfaceDetails): InterfaceKind | undefined =>
  kinds.find((kind) => kind.includes(details));

export const kindWithType = (type: string): InterfaceKind | undefined => kinds.find((kind) => kind.type === type);
