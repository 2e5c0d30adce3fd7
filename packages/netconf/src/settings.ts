import { listenerSettings } from '@yangcomb/core/host';
import { z } from 'zod';

export const netconfSettings = z.object({
  ssh: listenerSettings(2831),
  tcp: listenerSettings(7777, false),
  relay: z.object({ enabled: z.boolean().default(true) }),
});

export type NetconfSettings = z.infer<typeof netconfSettings>;
