import type { Feature } from '../../feature.ts';
import { afPacket } from './af-packet.ts';
import { gre } from './gre.ts';
import { loopback } from './loopback.ts';
import { tap } from './tap.ts';
import { vhostUser } from './vhost-user.ts';
import { vxlanGpe } from './vxlan-gpe.ts';
import { vxlan } from './vxlan.ts';

export const deviceFeatures: readonly Feature[] = [loopback, vxlan, vxlanGpe, gre, tap, afPacket, vhostUser];
