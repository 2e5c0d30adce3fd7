import type { Feature } from '../../feature.ts';

export const routingFeatures: readonly Feature[] = [];
