import { StartupError } from '@yangcomb/core';
import { idOf, reasonOf, type Change, type Connection } from '../client/connection.ts';

export interface Written {
  readonly revision: number;
  /** Those that made a difference. */
  readonly changes: readonly Change[];
}

const firstRevision = 1;

function differences(present: readonly Change[], wanted: readonly Change[]): Change[] {
  const [values, kept] = [new Map(present.map((each) => [idOf(each), each.value])), new Set(wanted.map(idOf))];
  return [
    ...wanted.filter((each) => !each.value || !values.get(idOf(each))?.equals(each.value)),
    ...present.filter((each) => !kept.has(idOf(each))).map(({ key }) => ({ key })),
  ];
}

/** The limits are each cluster's own and cannot be asked for, so it is etcd that refuses. */
function explain(error: unknown, changes: readonly Change[]): Error {
  const reason = reasonOf(error);
  const beyond = (size: string, limit: string): Error =>
    new StartupError(
      `nothing was written: the change has ${size}, which is more than etcd takes in one transaction. Apply it in steps, or raise etcd's ${limit}`,
    );
  if (reason.includes('too many operations')) return beyond(`${changes.length} keys`, '--max-txn-ops (128 by default)');
  if (/request is too large|larger than max/.test(reason)) {
    const bytes = changes.reduce((sum, { key, value }) => sum + key.length + (value?.length ?? 0), 0);
    return beyond(`${bytes} bytes`, '--max-request-bytes (1572864 by default)');
  }
  if (/permission denied|space exceeded/.test(reason)) return new StartupError(`nothing was written: ${reason}`);
  // Another member may be asked, since writing twice does no harm.
  return new Error(`the change was written whole or not at all, so run the command again: ${reason}`);
}

/** Makes the keys of a prefix these and no others, in one transaction that has little more than the difference. */
export async function write(
  connection: Connection,
  prefix: string,
  values: ReadonlyMap<string, Buffer>,
): Promise<Written> {
  const wanted = [...values].map(([path, value]) => ({ key: Buffer.from(prefix + path), value }));
  // If no key needs writing, one is written as it is. Another writer can see that, which it cannot see of a deletion;
  // and the agents get a revision to answer, for which they try again what they have refused.
  const smallest = wanted.toSorted((a, b) => a.value.length - b.value.length).slice(0, 1);
  for (;;) {
    const snapshot = await connection.read([prefix]);
    const changes = differences(snapshot.keys.flat(), wanted);
    const sent = changes.some(({ value }) => value) ? changes : [...changes, ...smallest];
    if (sent.length === 0) return { revision: firstRevision, changes };
    const revision = await connection.write(sent, prefix, snapshot).catch((error: unknown) => {
      throw explain(error, sent);
    });
    if (revision !== undefined) return { revision, changes };
  }
}
