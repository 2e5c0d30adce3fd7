import type { NoteName, Reservation, Saving, Store } from '@yangcomb/core/host';
import type { ChildPath, InstancePath } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { formatPath, parsePath } from '../paths.ts';

const [revisionNote, lossNote, pathNote] = ['etcd:revision', 'etcd:lost', 'etcd:path:'] as const;

const noteOf = (path: InstancePath): NoteName => `${pathNote}${formatPath(path)}`;

const notesOf = (names: readonly NoteName[], text: string | null): Saving['notes'] =>
  Object.fromEntries(names.map((name) => [name, text]));

/** How one commit changes the holdings. */
export interface Transfer {
  readonly revision: number;
  readonly taken: readonly ChildPath[];
  readonly freed: readonly ChildPath[];
}

/** The paths that etcd has given, and its revision then. The store has a note for each path, so a commit writes few. */
export class Holdings implements Reservation {
  readonly protocol = 'etcd';
  readonly reason = 'it is managed by etcd, and can only be changed there';
  private loaded: Map<string, ChildPath> | undefined;
  private incoming = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly schema: Schema,
  ) {}

  /** By id. They are read when first needed, which is after the store has opened and may be before any listener starts. */
  get paths(): Map<string, ChildPath> {
    return (this.loaded ??= new Map(this.storedPaths().map((path) => [path.id, path])));
  }

  get revision(): number {
    return Number(this.store.note(revisionNote) ?? 0);
  }

  /** Whether etcd was found to have lost its data, since the last commit. */
  get isLost(): boolean {
    return this.store.note(lossNote) !== undefined;
  }

  markLost(): void {
    this.store.save({ notes: { [lossNote]: 'true' } });
  }

  has({ id }: InstancePath): boolean {
    return this.paths.has(id) || this.incoming.has(id);
  }

  notesFor({ revision, taken, freed }: Transfer): Saving['notes'] {
    const paths = { ...notesOf(taken.map(noteOf), ''), ...notesOf(freed.map(noteOf), null) };
    return { ...paths, [revisionNote]: String(revision), [lossNote]: null };
  }

  /** In the commit's turn, since the next commit may begin before `end` is called. */
  begin({ taken }: Transfer): void {
    this.incoming = new Set(taken.map(({ id }) => id));
  }

  accept({ taken, freed }: Transfer): void {
    for (const path of taken) this.paths.set(path.id, path);
    for (const { id } of freed) this.paths.delete(id);
  }

  end(): void {
    this.incoming.clear();
  }

  /** Leaves the data as it is. Returns whether there was anything to give up. */
  giveUp(): boolean {
    const names = this.store.noteNames('etcd:');
    if (names.length > 0) this.store.save({ notes: notesOf(names, null) });
    return names.length > 0;
  }

  private storedPaths(): ChildPath[] {
    return this.store.noteNames(pathNote).flatMap((name) => {
      try {
        return parsePath(name.slice(pathNote.length), this.schema);
      } catch {
        // The modules no longer have the node, so neither has running.
        return [];
      }
    });
  }
}
