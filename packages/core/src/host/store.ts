import type { Branch, Change, InstancePath } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import type { Binding } from '../names/naming-context.ts';

export interface Stored {
  readonly running: Branch;
  readonly names: readonly Binding[];
}

export interface Saving {
  readonly change: Change<InstancePath>;
  readonly names: readonly Binding[];
}

/** Keeps the configuration and the naming context across restarts. */
export abstract class Store {
  /** Undefined if nothing has ever been saved. */
  abstract open(schema: Schema): Stored | undefined;
  /** Saves all or nothing, and returns once it is on disk. */
  abstract save(saving: Saving): void;
  abstract close(): void;
}
