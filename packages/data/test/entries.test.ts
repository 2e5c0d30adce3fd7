import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Entries } from '../src/index.ts';
import { times } from './support/model.ts';

const numbered = (count, orderedByUser) =>
  Entries.of(new Map(times(count, (key) => [key, `v${key % 7}`])), orderedByUser);

const byValue = {
  compare(before, after, count) {
    if (before !== undefined) count(before, -1);
    if (after !== undefined) count(after, 1);
  },
};

const key = fc.nat(150);
const step = fc.record({
  key,
  value: fc.constantFrom('v', 'v1', 'v2', undefined),
  placement: fc.option(
    fc.oneof(
      fc.record({ where: fc.constantFrom('first', 'last') }),
      fc.record({ where: fc.constantFrom('before', 'after'), point: key }),
    ),
  ),
});

/** The same step on a plain array of pairs. */
function stepped(pairs, { key, value }, placement) {
  const others = pairs.filter(([other]) => other !== key);
  if (value === undefined) return others;
  const indexOf = (list, wanted) => list.findIndex(([other]) => other === wanted);
  let index = indexOf(pairs, key) < 0 ? others.length : indexOf(pairs, key);
  if (placement && placement.point !== key) {
    const point = indexOf(others, placement.point);
    index = { first: 0, last: others.length, before: point, after: point + 1 }[placement.where];
  }
  return others.toSpliced(index, 0, [key, value]);
}

test('every version of a list behaves as an array, and knows how it differs from the first', () => {
  const property = fc.property(
    fc.nat(140),
    fc.boolean(),
    fc.array(step, { maxLength: 40, size: 'max' }),
    (count, orderedByUser, steps) => {
      const first = numbered(count, orderedByUser);
      const versions = [[first, times(count, (key) => [key, `v${key % 7}`])]];
      first.keysHolding('v', byValue);
      for (const step of steps) {
        const [old, pairs] = versions.at(-1);
        const entries = old.with(step.key, step.value);
        const canMove = step.value && step.placement && entries.get(step.placement.point ?? step.key);
        const next = stepped(pairs, step, canMove && step.placement);
        versions.push([
          canMove ? entries.moved(step.key, step.placement) : entries,
          orderedByUser ? next : next.sort(([a], [b]) => a - b),
        ]);
      }
      for (const [entries, pairs] of versions) {
        expect(entries.map((value, key) => [key, value]).join()).toBe(pairs.join());
        expect(new Set(entries.keysHolding('v', byValue))).toEqual(
          new Set(pairs.flatMap(([key, value]) => (value === 'v' ? key : []))),
        );
        const differing = times(151, Number).filter(
          (key) => first.get(key) !== entries.get(key) || first.rank(key) !== entries.rank(key),
        );
        expect(first.keysDifferingFrom(entries).sort((a, b) => a - b)).toEqual(differing);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['after', 0],
  ['before', 1],
])('inserting %s one entry again and again keeps the order, and leaves the rest of the list alone', (where, point) => {
  let entries = numbered(20_000, true);
  const added = times(2000, (index) => 100_000 + index);
  let changes = 0;
  for (const key of added) {
    const next = entries.with(key, 'new').moved(key, { where, point });
    changes += entries.keysDifferingFrom(next).length;
    entries = next;
  }
  expect(entries.keys()).toEqual([
    0,
    ...(where === 'after' ? added.toReversed() : added),
    ...times(19_999, (index) => index + 1),
  ]);
  expect(changes / added.length).toBeLessThan(Math.log2(added.length));
});
