import type { Feature } from '../../feature.ts';
import { l2 } from './l2.ts';

export const switchingFeatures: readonly Feature[] = [l2];
