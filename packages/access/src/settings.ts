import { z } from 'zod';

export const wellKnownPassword = 'admin';

/** HTTP's Basic authentication cannot carry a colon. */
export const userName = z
  .string()
  .regex(/^[^:\p{Cc}]{1,255}$/u, 'expected a name without a colon or a control character')
  .refine((name) => name === name.trim(), 'expected a name without a space at its start or end');

export const accessSettings = z.object({
  user: userName.default('admin'),
  password: z.string().min(1).default(wellKnownPassword),
  authorizedKeys: z.string().min(1).optional(),
  failureDelayMs: z.int().min(0).max(60_000).default(500),
});

export type AccessSettings = z.infer<typeof accessSettings>;
