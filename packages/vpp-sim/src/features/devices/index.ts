import type { Feature } from '../../feature.ts';
import { loopback } from './loopback.ts';
import { vxlan } from './vxlan.ts';

export const deviceFeatures: readonly Feature[] = [loopback, vxlan];
