import type { Feature } from '../../feature.ts';
import { advertisements } from './advertisements.ts';
import { routes } from './routes.ts';

export const routingFeatures: readonly Feature[] = [routes, advertisements];
