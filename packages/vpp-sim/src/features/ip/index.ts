import type { Feature } from '../../feature.ts';
import { addresses } from './addresses.ts';
import { neighbors } from './neighbors.ts';
import { ipTables } from './tables.ts';

export const ipFeatures: readonly Feature[] = [ipTables, addresses, neighbors];
