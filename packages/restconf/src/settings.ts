import { listenerSettings } from '@yangcomb/core/host';
import { z } from 'zod';

export const restconfSettings = z.object({
  http: listenerSettings(8181),
  https: listenerSettings(8445).extend({
    certificate: z.string().min(1).optional(),
    key: z.string().min(1).optional(),
    clientCa: z.string().min(1).optional(),
  }),
});

export type RestconfSettings = z.infer<typeof restconfSettings>;
