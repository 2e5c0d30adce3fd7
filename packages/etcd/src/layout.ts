// What is in etcd is a stored format, which docs/fleet.md describes. Every later release must read it.
import { z } from 'zod';

export class Layout {
  private readonly root: string;

  constructor(prefix: string) {
    this.root = prefix.replace(/\/?$/, '/');
  }

  /** An agent's name follows. */
  get statuses(): string {
    return `${this.root}status/`;
  }

  /** A path follows. */
  keysOf(kind: 'group' | 'agent', name: string): string {
    return `${this.root}${kind}s/${name}/`;
  }
}

/** A later release may add members and states. */
const status = z.object({
  groups: z.array(z.string()),
  /** What has become of `revision`. */
  state: z.string(),
  /** The latest that the agent has read. */
  revision: z.int(),
  applied: z.int(),
  error: z.string().optional(),
});

export type Status = z.infer<typeof status>;

export function parseStatus(value: Buffer): Status {
  try {
    return status.parse(JSON.parse(value.toString()));
  } catch {
    return { groups: [], state: 'unknown', revision: 0, applied: 0, error: 'its key does not hold a status' };
  }
}
