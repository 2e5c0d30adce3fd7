import type { Branch, Change, InstancePath, JsonObject } from '@yangcomb/data';
import type { CommitRecord } from '../commit/record.ts';
import type { Binding } from '../names/naming-context.ts';

/** Documents are RFC 7951, but with anydata and anyxml as the codec's `verbatim` option has them. */
export interface Stored {
  readonly running: JsonObject;
  /** Running as it was when a checkpoint was set, if that has not been cleared. */
  readonly checkpoint: JsonObject | undefined;
  /** What may be in the dataplane and is ours, though running lacks it. */
  readonly journal: ReadonlyMap<number, JsonObject>;
  readonly names: readonly Binding[];
}

/** Small texts that are kept beside the configuration. A module's own begin with its name and a colon. */
export type NoteName = 'revisions' | 'adopted' | 'startup' | 'epochs' | `${string}:${string}`;

export interface Saving {
  /** From running as it is stored. Give a `record` with it. */
  readonly change?: Change<InstancePath> | undefined;
  readonly record?: Omit<CommitRecord, 'id'> | undefined;
  /** Makes the stored running, which was read as this tree, the same as the tree. */
  readonly rewrite?: Branch | undefined;
  /** After an upgrade, earlier commits mean something else. Their records stay, but there is no going back to them. */
  readonly isUpgrade?: boolean;
  readonly names?: readonly Binding[];
  /** Null removes one. */
  readonly notes?: { readonly [Name in NoteName]?: string | null } | undefined;
  /** The journal entries that are no longer needed. */
  readonly settled?: readonly number[];
  /** Setting a checkpoint keeps one that is already set. It marks running as it is before `change`. */
  readonly checkpoint?: 'set' | 'clear' | undefined;
}

/** Keeps the configuration, the naming context and the history across restarts. */
export abstract class Store {
  /** Whether there is one already. `open` would create it. */
  abstract exists(): boolean;
  abstract open(): Stored;
  /** Saves all or nothing, and returns once it is on disk. */
  abstract save(saving: Saving): void;
  /** Returns the entry's id. It survives the process, but need not survive a power cut: nor does the dataplane. */
  abstract journal(document: string): number;
  abstract note(name: NoteName): string | undefined;
  /** The names of the notes that begin with `prefix`. */
  abstract noteNames(prefix: string): NoteName[];
  /** Oldest first. */
  abstract history(): CommitRecord[];
  /** Running as a commit left it, if the history still has that commit. */
  abstract runningAfter(commitId: number): JsonObject | undefined;
  abstract close(): void;
}
