import type { Feature } from '../../feature.ts';

export const nshFeatures: readonly Feature[] = [];
