import type { Feature } from '../../feature.ts';
import { nat44 } from './nat44.ts';

export const natFeatures: readonly Feature[] = [nat44];
