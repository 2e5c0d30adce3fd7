import type { ReadContext } from '@yangcomb/core';

/** For writers: those that ask for the same while an answer is on its way all get that one. */
export function sharedInFlight<Key, T>(load: (key: Key) => Promise<T>): (key: Key) => Promise<T> {
  const pending = new Map<Key, Promise<T>>();
  return (key) => {
    const answer = pending.get(key) ?? load(key).finally(() => pending.delete(key));
    pending.set(key, answer);
    return answer;
  };
}

/** For writers: calls that overlap get one answer, so a commit asks once however many entries it writes. */
export function sharedWhileBusy<Key, T>(
  load: (key: Key) => Promise<T>,
): (key: Key, use: (answer: T) => Promise<void>) => Promise<void> {
  const held = new Map<Key, { readonly answer: Promise<T>; users: number }>();
  return async (key, use) => {
    const share = held.get(key) ?? { answer: load(key), users: 0 };
    held.set(key, share);
    share.users++;
    try {
      await use(await share.answer);
    } finally {
      if (--share.users === 0) held.delete(key);
    }
  };
}

/** For readers: the first call in a request asks VPP about its entry alone. Any further one means a list is being read. */
export function isFirstCall(reader: object, context: ReadContext): boolean {
  return context.cached(reader, () => ({ calls: 0 })).calls++ === 0;
}

export function groupBy<Key, T>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
