import { z } from 'zod';

/** Set with `-o my-plugin.maxId=99`, in the file of `--config`, or in a variable. */
export const settings = z.object({ maxId: z.int().min(1).default(4095) });

export type Settings = z.infer<typeof settings>;
