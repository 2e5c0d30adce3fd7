import { vppFibTableManagementModule } from '../generated/model.ts';
import type { Part } from '../part.ts';

export const ipPart: Part = { yang: [vppFibTableManagementModule] };
