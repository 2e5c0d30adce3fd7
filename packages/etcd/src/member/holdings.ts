import type { NoteName, Reservation, Saving, Store } from '@yangcomb/core/host';
import type { ChildPath, InstancePath } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { notesOf, PathNotes, type Shift } from './path-notes.ts';

const [revisionNote, lossNote] = ['etcd:revision', 'etcd:lost'] as const satisfies NoteName[];

/** How one commit changes the holdings. */
export interface Transfer {
  readonly given: Shift;
  readonly holders: Shift;
}

/** What etcd has put into running, and its revision then. */
export class Holdings implements Reservation {
  readonly protocol = 'etcd';
  readonly reason = 'it is managed by etcd, and can only be changed there';
  /** The paths of the keys. */
  readonly given: PathNotes;
  /** The entries and presence containers above keys that were not local configuration before. They are not reserved. */
  readonly holders: PathNotes;
  private incoming = new Set<string>();

  constructor(
    private readonly store: Store,
    schema: Schema,
  ) {
    this.given = new PathNotes('etcd:path:', store, schema);
    this.holders = new PathNotes('etcd:holder:', store, schema);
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

  has(path: InstancePath): boolean {
    return this.given.has(path) || this.incoming.has(path.id);
  }

  notesFor({ given, holders }: Transfer, revision: number): Saving['notes'] {
    const paths = { ...this.given.notesFor(given), ...this.holders.notesFor(holders) };
    return { ...paths, [revisionNote]: String(revision), [lossNote]: null };
  }

  /** In the commit's turn, since the next commit may begin before `end` is called. */
  begin(taken: readonly ChildPath[]): void {
    this.incoming = new Set(taken.map(({ id }) => id));
  }

  accept({ given, holders }: Transfer): void {
    this.given.accept(given);
    this.holders.accept(holders);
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
}
