import { Bell } from '../bell.ts';
import { idOf, type Change, type Connection, type Revised } from './connection.ts';

export interface Update {
  readonly revision: number;
  readonly changes: readonly Change[];
  /** These are all the keys, so any other is deleted. */
  readonly isWhole?: boolean;
}

/** What one watch has brought, and has not been passed on. */
class Inbox {
  private readonly ids: Set<string>;
  private readonly byRevision = new Map<number, Revised[]>();

  constructor(
    readonly prefix: string,
    keys: readonly Change[],
  ) {
    this.ids = new Set(keys.map(idOf));
  }

  /** How many keys there are, by what has been passed on. */
  get count(): number {
    return this.ids.size;
  }

  get next(): number {
    return this.byRevision.keys().next().value ?? Infinity;
  }

  add(change: Revised): void {
    const changes = this.byRevision.get(change.revision) ?? [];
    changes.push(change);
    this.byRevision.set(change.revision, changes);
  }

  take(revision: number): Revised[] {
    const changes = this.byRevision.get(revision) ?? [];
    this.byRevision.delete(revision);
    for (const change of changes) this.ids[change.value ? 'add' : 'delete'](idOf(change));
    return changes;
  }
}

/**
 * Yields the keys of some prefixes, and then each transaction that touches them, whole and in order. It ends by throwing.
 *
 * etcd keeps no order between two watches. So before a revision is passed on, it is asked whether a prefix whose watch is
 * silent has changed too. A request for progress would be cheaper, but etcd 3.4 may answer that ahead of the events.
 */
export async function* follow(connection: Connection, prefixes: readonly string[]): AsyncGenerator<Update, never> {
  const snapshot = await connection.read(prefixes);
  let { revision } = snapshot;
  let failure: Error | undefined;
  const bell = new Bell();
  const inboxes = prefixes.map((prefix, index) => new Inbox(prefix, snapshot.keys[index] ?? []));
  const earliest = (): number => Math.min(...inboxes.map(({ next }) => next));
  const isSilent = ({ next }: Inbox): boolean => next === Infinity;

  for (const inbox of inboxes) {
    connection
      .watch(inbox.prefix, revision, (changes) => {
        // What comes too late has left no trace, as a key that came and went.
        for (const change of changes) if (change.revision > revision) inbox.add(change);
        bell.ring();
      })
      .catch((error: unknown) => {
        failure = error as Error;
        bell.ring();
      });
  }
  yield { revision, changes: snapshot.keys.flat(), isWhole: true };

  async function behindAt(until: number): Promise<Inbox[]> {
    const silent = inboxes.filter(isSilent);
    const answers = await Promise.all(
      silent.map(({ prefix, count }) => connection.hasChanged(prefix, count, revision, until)),
    );
    return silent.filter((_, index) => answers[index]);
  }

  async function until(condition: () => boolean): Promise<void> {
    while (!failure && !condition()) await bell.wait();
    if (failure) throw failure;
  }

  for (;;) {
    await until(() => earliest() < Infinity);
    const next = earliest();
    const behind = await behindAt(next);
    await until(() => !behind.some(isSilent));
    if (earliest() < next) continue;
    revision = next;
    yield { revision, changes: inboxes.flatMap((inbox) => inbox.take(next)) };
  }
}
