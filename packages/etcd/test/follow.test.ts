import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { follow } from '../src/client/follow.ts';

const prefixes = ['a/', 'b/', 'c/'];

/** An etcd whose watches bring nothing until they are told to. A transaction lists keys; one that exists may be deleted. */
class SlowEtcd {
  states = [new Map()];
  backlogs = new Map(prefixes.map((prefix) => [prefix, []]));
  receivers = new Map();

  commit(operations) {
    const [revision, state] = [this.states.length, new Map(this.states.at(-1))];
    const changes = [...new Map(operations)].map(([key, deletes]) => {
      const isDeleted = deletes && state.delete(key);
      if (!isDeleted) state.set(key, revision);
      return { key: Buffer.from(key), value: isDeleted ? undefined : Buffer.from(`${revision}`), revision };
    });
    this.states.push(state);
    for (const [prefix, backlog] of this.backlogs)
      backlog.push(changes.filter(({ key }) => `${key}`.startsWith(prefix)));
  }

  deliver(prefix, count) {
    this.receivers.get(prefix)(this.backlogs.get(prefix).splice(0, count).flat());
    return setImmediate();
  }

  read = async () => ({ revision: 0, keys: prefixes.map(() => []) });
  watch = (prefix, _, receive) =>
    new Promise((_, reject) => ((this.fail = reject), this.receivers.set(prefix, receive)));
  hasChanged = async (prefix, count, since, until) => {
    const revisions = [...this.states[until]].flatMap(([key, revision]) => (key.startsWith(prefix) ? revision : []));
    return revisions.length !== count || revisions.some((revision) => revision > since);
  };
}

test('whatever the order in which the watches deliver, every update leaves the keys as they were at its revision', async () => {
  const key = fc.constantFrom(...prefixes.flatMap((prefix) => [`${prefix}x`, `${prefix}y`]));
  const transactions = fc.array(fc.array(fc.tuple(key, fc.boolean()), { minLength: 1, maxLength: 3 }));
  const deliveries = fc.array(fc.tuple(fc.constantFrom(...prefixes), fc.integer({ min: 1, max: 4 })));
  const property = fc.asyncProperty(transactions, deliveries, async (all, order) => {
    const [etcd, keys, seen] = [new SlowEtcd(), new Map(), []];
    const following = (async () => {
      for await (const { revision, changes } of follow(etcd, prefixes)) {
        for (const { key, value } of changes) keys[value ? 'set' : 'delete'](`${key}`, Number(value));
        seen.push([revision, new Map(keys)]);
      }
    })();
    await setImmediate();
    for (const operations of all) etcd.commit(operations);
    for (const [prefix, count] of [...order, ...prefixes.map((prefix) => [prefix, Infinity])])
      await etcd.deliver(prefix, count);
    etcd.fail(new Error('compacted'));

    await expect(following).rejects.toThrow('compacted');
    expect(seen).toEqual(seen.map(([revision]) => [revision, etcd.states[revision]]));
    expect(keys).toEqual(etcd.states.at(-1));
  });
  await fc.assert(property, { seed: 10, numRuns: 300 });
});
