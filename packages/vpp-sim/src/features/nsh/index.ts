import type { Feature } from '../../feature.ts';
import { entries } from './entries.ts';
import { hardware } from './hardware.ts';
import { maps } from './maps.ts';

export const nshFeatures: readonly Feature[] = [entries, maps, hardware];
