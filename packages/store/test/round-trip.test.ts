import { expect, test } from '@jest/globals';
import { Datastore } from '@yangcomb/core/host';
import fc from 'fast-check';
import { alice } from '../../core/test/support/lab.ts';
import { configOf, edit, enqueue, merge, sqlOf, startShelf } from './support/shelf.ts';

const text = fc.constantFrom('a', 'a0', 'a/b', 'a=b', 'a,b', '50%', '%2F', '', ' ', '__proto__', `'"\\\n`, 'é😀');
const few = (arbitrary, selector) => fc.uniqueArray(arbitrary, { maxLength: 3, selector });
const some = (members, ...requiredKeys) => fc.record(members, { requiredKeys, noNullPrototype: true });

const item = some(
  { row: fc.integer({ min: -1, max: 0 }), tag: text, price: fc.constantFrom('0.1', '-7.25') },
  'row',
  'tag',
);
const content = fc.oneof(
  some({ empty: fc.constant([null]) }),
  some({ constructor: some({ item: few(item, ({ row, tag }) => `${row} ${tag}`) }) }, 'constructor'),
);
const own = {
  name: text,
  weight: fc.constantFrom('0', '18446744073709551615'),
  extra: fc.constantFrom({}, { 'other:list': [{ a: 1 }, { a: 2 }] }),
  lid: some({ sticker: few(text) }),
};
const box = fc.tuple(some(own, 'name'), content).map(([a, b]) => ({ ...a, ...b }));
const shelf = some(
  { label: text, box: few(box, ({ name }) => name), queue: few(text), mark: few(fc.constantFrom(1, '1', 'x'), String) },
  'label',
);

const writing = fc.constantFrom('merge', 'replace');
const placement = fc.constantFrom({ where: 'first' }, { where: 'last' });
const anyEdit = fc.oneof(
  fc.record({ operation: writing, data: shelf }),
  fc
    .tuple(writing, box)
    .map(([operation, each]) => ({ operation, steps: [['box', each.name]], data: { box: [each] } })),
  fc
    .tuple(text, placement)
    .map(([name, placement]) => ({ operation: 'merge', steps: [['queue', name]], data: { queue: [name] }, placement })),
  fc.tuple(text, item, placement).map(([name, each, placement]) => ({
    operation: 'replace',
    steps: [['box', name], 'constructor', ['item', each.row, each.tag]],
    data: { box: [{ name, constructor: { item: [each] } }] },
    placement,
  })),
  fc
    .tuple(text, fc.constantFrom([], ['lid'], ['constructor'], ['extra']))
    .map(([name, rest]) => ({ operation: 'remove', steps: [['box', name], ...rest] })),
);
const anyStep = fc.oneof(
  { weight: 20, arbitrary: anyEdit },
  { weight: 3, arbitrary: fc.record({ back: fc.nat(20) }) },
  { weight: 1, arbitrary: fc.constantFrom('restart', 'restart', { operation: 'remove' }) },
);

test.each([1, 2, 3])('random edits, restarts and rollbacks always read back exactly (seed %i)', async (seed) => {
  const agent = await startShelf();
  const configs = new Map();
  for (const step of [...fc.sample(anyStep, { seed, numRuns: 250 }), 'restart']) {
    const datastore = agent.get(Datastore);
    if (step === 'restart') {
      const before = configOf(agent);
      await agent.restart();
      expect(configOf(agent)).toBe(before);
    } else if ('back' in step) {
      const [id, config] = [...configs].at(-1 - step.back) ?? [];
      if (id === undefined) continue;
      await datastore.rollback(id, alice);
      expect(configOf(agent)).toBe(config);
    } else {
      await edit(agent, step);
    }
    const last = agent.get(Datastore).history().at(-1);
    if (last) configs.set(last.id, configOf(agent));
  }
});

test.each([
  ['before', (index) => ({ where: 'before', point: index > 0 ? `e${index - 1}` : 'z' })],
  ['after', (index) => ({ where: 'after', point: index > 0 ? `e${index - 1}` : 'y' })],
])("the user's order survives many inserts into one gap, each %s the last", async (_, placementOf) => {
  const agent = await startShelf();
  await merge(agent, { queue: ['y', 'z'] });
  for (let index = 0; index < 60; index++) {
    await enqueue(agent, `e${index}`, placementOf(index));
  }
  const before = configOf(agent);
  await agent.restart();
  expect(configOf(agent)).toBe(before);
});

test('ranks stay further apart than SQLite can misread them', async () => {
  const agent = await startShelf();
  await merge(agent, { queue: ['y', 'z'] });
  for (let index = 0; index < 60; index++) {
    await enqueue(agent, `e${index}`, { where: 'after', point: 'y' });
    const [[first], [second]] = sqlOf(agent).select('SELECT rank FROM config WHERE rank NOT NULL ORDER BY rank');
    expect(second - first).toBeGreaterThan(4 * Number.EPSILON);
  }
});

test("a leaf-list entry that changes only its union's member is stored", async () => {
  const agent = await startShelf();
  for (const mark of [[1], ['1']]) await merge(agent, { mark });
  await agent.restart();
  expect(configOf(agent)).toBe('{"shelf:shelf":{"mark":["1"]}}');
});

test('anydata that came as XML is kept as it came', async () => {
  const agent = await startShelf();
  const extra = '<extra><a xmlns="urn:other" b="1">007</a></extra>';
  await agent.restconf.put('/data/shelf:shelf', `<shelf xmlns="urn:shelf"><box><name>a</name>${extra}</box></shelf>`);
  await agent.restart();
  expect((await agent.restconf.get('/data/shelf:shelf', { Accept: 'application/yang-data+xml' })).text).toContain(
    'b="1">007</a>',
  );
});

test('one edit writes only its own rows, and one for the history', async () => {
  const agent = await startShelf();
  const names = Array.from({ length: 300 }, (_, index) => `b${index}`);
  await merge(agent, { box: names.map((name) => ({ name, lid: { sticker: ['x', 'y'] } })), queue: names });
  async function rowsWrittenBy(action) {
    const total = () => sqlOf(agent).select('SELECT total_changes()')[0][0];
    const before = total();
    await action();
    return total() - before - 1;
  }
  expect(await rowsWrittenBy(() => merge(agent, { box: [{ name: 'b7', weight: '1' }] }))).toBe(1);
  expect(await rowsWrittenBy(() => merge(agent, { label: 'new' }))).toBe(1);
  expect(await rowsWrittenBy(() => enqueue(agent, 'b200', { where: 'first' }))).toBe(1);
  expect(await rowsWrittenBy(() => edit(agent, { operation: 'delete', steps: [['box', 'b1']] }))).toBe(3);
});

test('the history keeps the last commits, and goes back to no other', async () => {
  const agent = await startShelf({ 'store.history': 3 });
  for (const label of 'abcde') await merge(agent, { label });
  const datastore = agent.get(Datastore);
  expect(datastore.history().map(({ id }) => id)).toEqual([3, 4, 5]);
  await expect(datastore.rollback(2, alice)).rejects.toThrow('the history has no commit 2');
  await datastore.rollback(3, alice);
  expect(configOf(agent)).toBe('{"shelf:shelf":{"label":"c"}}');
});
