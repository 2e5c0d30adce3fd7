import type { Feature } from '../../feature.ts';
import { gre } from './gre.ts';
import { loopback } from './loopback.ts';
import { vxlanGpe } from './vxlan-gpe.ts';
import { vxlan } from './vxlan.ts';

export const deviceFeatures: readonly Feature[] = [loopback, vxlan, vxlanGpe, gre];
