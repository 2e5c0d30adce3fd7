import type { Feature } from '../../feature.ts';

export const lispFeatures: readonly Feature[] = [];
