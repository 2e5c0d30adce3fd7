import type { Feature } from '../../feature.ts';

export const ipFeatures: readonly Feature[] = [];
