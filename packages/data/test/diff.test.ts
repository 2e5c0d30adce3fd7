import { expect, test } from '@jest/globals';
import { applyEdits, changesIn, diff } from '../src/index.ts';
import { model } from './support/model.ts';

const m = model(`
  container c {
    leaf a { type uint8; } leaf flag { type empty; } anydata any;
    list row { key id; leaf id { type uint8; } leaf x { type uint8; } }
    leaf-list dns { type string; ordered-by user; }
  }`);

function lines({ children }) {
  return children.flatMap((change) => {
    if (change.children.length > 0) return lines(change);
    const sign =
      change.before === undefined ? '+' : change.after === undefined ? '-' : change.rank === undefined ? '~' : '>';
    return sign + change.path.toString().replace('/m:c/', '');
  });
}
const between = (before, after) => lines(diff(m.tree({ c: before }), m.tree({ c: after })));

test('equal trees have no difference, though they share nothing', () => {
  const c = { a: 1, flag: [null], any: { b: 1 }, row: [{ id: 1 }], dns: ['b', 'a'] };
  expect(between(c, c)).toEqual([]);
});

test('leaves are created, changed and deleted', () => {
  expect(between({ a: 0, any: { b: 1 } }, { flag: [null], any: { b: 2 } })).toEqual(['-a', '+flag', '~any']);
  expect(between({ a: 0, flag: [null] }, { a: 1 })).toEqual(['~a', '-flag']);
});

test('entries come in the order of their keys', () => {
  expect(
    between({ row: [{ id: 1 }, { id: 2 }, { id: 3 }] }, { row: [{ id: 10 }, { id: 3 }, { id: 2, x: 1 }] }),
  ).toEqual(["-row[id='1']", "+row[id='2']/x", "+row[id='10']"]);
});

test("entries come in the user's order, after those that are deleted", () => {
  expect(between({ dns: ['x'] }, { dns: ['b', 'c', 'a'] })).toEqual([
    "-dns[.='x']",
    "+dns[.='b']",
    "+dns[.='c']",
    "+dns[.='a']",
  ]);
});

test('a move changes one entry, and none if it is in that place already', () => {
  const tree = m.tree({ c: { dns: ['a', 'b', 'c'] } });
  const moved = (value) => applyEdits(tree, [m.edit('merge', `c/dns=${value}`, value, { where: 'after', point: 'a' })]);
  expect(lines(diff(tree, moved('c')))).toEqual([">dns[.='c']"]);
  expect(lines(diff(tree, moved('b')))).toEqual([]);
});

test('a subtree that is created or deleted is one change, which can be opened', () => {
  const tree = m.tree({ c: { a: 1, row: [{ id: 1 }] } });
  const opened = (change) => lines({ children: [...changesIn(change.children[0])] });
  expect(lines(diff(m.empty, tree))).toEqual(['+/m:c']);
  expect(opened(diff(m.empty, tree))).toEqual(['+a', "+row[id='1']"]);
  expect(opened(diff(tree, m.empty))).toEqual(['-a', "-row[id='1']"]);
});
