import { z } from 'zod';

export const frrSettings = z.object({
  socketDir: z.string().min(1).default('/var/run/frr'),
  timeoutMs: z.int().positive().max(3_600_000).default(30_000),
  ripd: z.boolean().default(true),
  ripngd: z.boolean().default(true),
});

export type FrrSettings = z.infer<typeof frrSettings>;
