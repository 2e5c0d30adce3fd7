import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { diff, Entries } from '../src/index.ts';
import { Cursor } from '../src/view/cursor.ts';
import { Datastore, model, times } from './support/model.ts';

const m = model(`
  container ports {
    list port {
      key name; unique vlan;
      leaf name { type string; }
      leaf vlan { type uint32; must ". != 0"; }
      leaf speed { when "../vlan"; type uint8; }
    }
  }
  list table { key id; leaf id { type uint8; } list route { key id; leaf id { type uint32; } } }
  list user {
    key id; ordered-by user;
    leaf id { type uint32; }
    leaf by-key { type leafref { path "/ports/port/name"; } }
    leaf by-leaf { type leafref { path "/ports/port/vlan"; } }
    leaf nested { type leafref { path "/table/route/id"; } }
    leaf by-must { type string; must "/ports/port[name = current()]"; }
    leaf by-path { type instance-identifier; }
  }`);

const valueFor = {
  'by-key': (id) => `p${id}`,
  'by-leaf': (id) => id + 1,
  nested: (id) => id,
  'by-must': (id) => `p${id}`,
  'by-path': (id) => `/m:ports/port[name='p${id}']`,
};

/** `count` users, each of which refers to a target of its own. */
const datastore = (count, leaf) =>
  new Datastore(m, {
    ...(leaf === 'nested'
      ? { table: [{ id: 1, route: times(count, (id) => ({ id })) }] }
      : { ports: { port: times(count, (id) => ({ name: `p${id}`, vlan: id + 1 })) } }),
    user: times(count, (id) => ({ id, [leaf]: valueFor[leaf](id) })),
  });

afterEach(() => jest.restoreAllMocks());

/** How many entries `action` takes from lists, and how many instances it visits. */
function workOf(action) {
  const bulk = ['keys', 'values'].map((method) => jest.spyOn(Entries.prototype, method));
  const single = [jest.spyOn(Entries.prototype, 'get'), jest.spyOn(Cursor.prototype, 'below')];
  action();
  const work = [
    ...bulk.flatMap(({ mock }) => mock.results.map(({ value }) => value.length)),
    ...single.map(({ mock }) => mock.calls.length),
  ];
  jest.restoreAllMocks();
  return work.reduce((sum, count) => sum + count);
}

describe.each([
  ['by-key', 40_000],
  ['by-leaf', 2000],
  ['nested', 2000],
  ['by-must', 2000],
  ['by-path', 2000],
])('references %s', (leaf, count) => {
  const target = (id) => (leaf === 'nested' ? `table=1/route=${id}` : `ports/port=p${id}`);

  function workOfEdits(store) {
    const accepted = (...edit) => workOf(() => expect(store.edit(...edit)).toEqual([]));
    return [
      workOf(() =>
        expect(store.edit('delete', target(5))).toEqual([expect.stringContaining(`/m:user[id='5']/${leaf}`)]),
      ),
      accepted('create', target(900_000), leaf === 'nested' ? {} : { vlan: 900_001, speed: 1 }),
      accepted('create', 'user=900000', { [leaf]: valueFor[leaf](900_000) }, { where: 'first' }),
      accepted('delete', 'user=5'),
      accepted('delete', target(5)),
    ];
  }

  test(`an edit does the same work beside ${count} of them as beside 10`, () => {
    const small = workOfEdits(datastore(10, leaf));
    expect(Math.min(...small)).toBeGreaterThan(0);
    expect(workOfEdits(datastore(count, leaf))).toEqual(small);
  });

  test('validating all of them is linear', () => {
    const [a, b, c] = [100, 200, 300].map((size) => workOf(() => datastore(size, leaf)));
    expect(c - b).toBe(b - a);
  });
});

test('an edit shares all that it leaves alone, and its difference has only itself', () => {
  const store = datastore(2000, 'by-key');
  const before = store.tree;
  store.edit('merge', 'ports/port=p7/speed', 1);
  const ports = (tree) => m.path('ports/port').find(tree).values();
  const old = new Set(ports(before));
  const leaves = (change) => (change.children.length > 0 ? change.children.flatMap(leaves) : String(change.path));

  expect(m.path('user').find(store.tree)).toBe(m.path('user').find(before));
  expect(ports(store.tree).filter((port) => !old.has(port))).toHaveLength(1);
  expect(leaves(diff(before, store.tree))).toEqual(["/m:ports/port[name='p7']/speed"]);
});

describe('a condition that each entry has, and that reads the whole list', () => {
  const filters = model(`
    list filter {
      key id;
      leaf id { type uint32; }
      leaf type { type string; }
      leaf port { when "/filter/type = 'tcp'"; type uint16; }
    }`);
  const storeOf = (count) =>
    new Datastore(filters, { filter: times(count, (id) => ({ id, type: id === 0 ? 'tcp' : 'any', port: 80 })) });

  test('is validated in linear time', () => {
    const [a, b, c] = [100, 200, 300].map((size) => workOf(() => storeOf(size)));
    expect(c - b).toBe(b - a);
  });

  test('is checked again in every entry when what it reads changes', () => {
    const store = storeOf(3);
    expect(store.edit('merge', 'filter=0/type', 'any')).toEqual([]);
    expect(Object.values(store.data)).toEqual([times(3, (id) => ({ id, type: 'any' }))]);
  });
});
