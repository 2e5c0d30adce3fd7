import type { Feature } from '../../feature.ts';

export const natFeatures: readonly Feature[] = [];
