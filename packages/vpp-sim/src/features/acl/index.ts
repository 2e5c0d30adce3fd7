import type { Feature } from '../../feature.ts';
import { acls } from './acls.ts';

export const aclFeatures: readonly Feature[] = [acls];
