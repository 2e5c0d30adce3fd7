import { z } from 'zod';
import { maxTimerMs } from '../concurrency.ts';

const delayMs = z.int().max(maxTimerMs);

export const reconcileSettings = z.object({
  foreign: z.enum(['keep', 'adopt', 'delete']).default('keep'),
  retryMs: delayMs.positive().default(5000),
  checkMs: delayMs.min(0).default(0),
  repair: z.boolean().default(false),
});

export type ReconcileSettings = z.infer<typeof reconcileSettings>;
