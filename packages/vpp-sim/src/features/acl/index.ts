import type { Feature } from '../../feature.ts';

export const aclFeatures: readonly Feature[] = [];
