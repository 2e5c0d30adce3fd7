import { listenerSettings } from '@yangcomb/core/host';
import { z } from 'zod';

const mebibyte = 1024 * 1024;

export const netconfSettings = z.object({
  ssh: listenerSettings(2831),
  tcp: listenerSettings(7777, false),
  relay: z.object({ enabled: z.boolean().default(true) }),
  // A message becomes one string, and V8 has none of 512 MiB.
  maxMessageBytes: z
    .int()
    .positive()
    .max(500 * mebibyte)
    .default(256 * mebibyte),
  maxSessions: z.int().positive().default(256),
  // People paste their hello by hand.
  helloSeconds: z.number().positive().max(86_400).default(300),
});

export type NetconfSettings = z.infer<typeof netconfSettings>;
