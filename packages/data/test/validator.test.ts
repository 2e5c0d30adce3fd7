import { describe, expect, test } from '@jest/globals';
import { Validator } from '../src/index.ts';
import { Datastore, model, summary } from './support/model.ts';

describe('an edit that makes a when false (RFC 7950 8.2)', () => {
  const m = model(`
    leaf mode { type string; }
    leaf third { when "../b/second"; type uint8; }
    container b { leaf second { when "/a/first"; type uint8; } leaf other { type uint8; } }
    container a { when "../mode = 'on'"; leaf first { type uint8; } }
    list row { key id; leaf id { type uint8; } leaf-list tag { when "/mode"; type uint8; } }
    leaf ref { type leafref { path "/a/first"; } }
    container link { presence on; choice how { mandatory true; leaf fast { when "/mode"; type empty; } leaf slow { type empty; } } }`);
  const chain = { mode: 'on', a: { first: 1 }, b: { second: 2 }, third: 3 };

  test('deletes the node, and all that depends on it in turn', () => {
    const store = new Datastore(m, chain);
    expect(store.edit('replace', 'mode', 'off')).toEqual([]);
    expect(store.data).toEqual({ mode: 'off' });
  });

  test('deletes it in every entry', () => {
    const store = new Datastore(m, {
      mode: 'on',
      row: [
        { id: 1, tag: [1, 2] },
        { id: 2, tag: [1] },
      ],
    });
    expect(store.edit('delete', 'mode')).toEqual([]);
    expect(store.data).toEqual({ row: [{ id: 1 }, { id: 2 }] });
  });

  test('has the deletions in its change, so that they reach the dataplane', () => {
    const { change } = new Datastore(m, chain).validator.check(m.tree({ ...chain, mode: 'off' }), () => false);
    expect(change.children.filter(({ after }) => after === undefined).map(({ path }) => String(path))).toEqual([
      '/m:third',
      '/m:b',
      '/m:a',
    ]);
  });

  test('is refused if it sets that node itself', () => {
    expect(new Datastore(m, chain).edit('merge', '', { mode: 'off', third: 3 })).toEqual(['unknown-element /m:third']);
  });

  test('is refused if the deletion breaks a constraint', () => {
    expect(new Datastore(m, { ...chain, ref: 1 }).edit('delete', 'mode')).toEqual([
      'data-missing instance-required /m:ref',
    ]);
    expect(new Datastore(m, { mode: 'on', link: { fast: [null] } }).edit('delete', 'mode')).toEqual([
      'data-missing missing-choice /m:link',
    ]);
  });
});

describe('a series of edits', () => {
  const m = model(`
    container ports { list port { key name; unique vlan; leaf name { type string; } leaf vlan { type uint8; } } }
    leaf by-name { type leafref { path "/ports/port/name"; } }
    leaf by-vlan { type leafref { path "/ports/port/vlan"; } }
    leaf-list sample { config false; type uint8; must ". < 10"; }`);
  const ports = {
    port: [
      { name: 'a', vlan: 1 },
      { name: 'b', vlan: 2 },
    ],
  };

  test.each(['ports/port=a', 'ports/port', 'ports'])('cannot delete %s from under a leafref', (path) => {
    const store = new Datastore(m, { ports, 'by-name': 'a' });
    expect(store.edit('delete', path)).toEqual(['data-missing instance-required /m:by-name']);
    expect(store.edit('delete', 'by-name')).toEqual([]);
    expect(store.edit('delete', path)).toEqual([]);
  });

  test('may swap unique values, and a leafref follows its value', () => {
    const store = new Datastore(m, { ports, 'by-vlan': 1 });
    expect(
      store.edit('merge', 'ports', {
        port: [
          { name: 'a', vlan: 2 },
          { name: 'b', vlan: 1 },
        ],
      }),
    ).toEqual([]);
    expect(store.edit('delete', 'ports/port=a')).toEqual([]);
    expect(store.edit('delete', 'ports/port=b')).toEqual(['data-missing instance-required /m:by-vlan']);
  });

  test('is not affected by one that was refused', () => {
    const store = new Datastore(m, { ports });
    expect(store.edit('merge', '', { ports: { port: [{ name: 'c', vlan: 3 }] }, 'by-name': 'x' })).toHaveLength(1);
    expect(store.edit('create', 'ports/port=d', { vlan: 3 })).toEqual([]);
  });

  test('checks a value of state that takes the position of another', () => {
    expect(new Datastore(m, { sample: [1] }, true).edit('replace', 'sample', [10])).toEqual([
      "operation-failed must-violation /m:sample[.='10']",
    ]);
  });

  test('cannot accept a verdict that another has overtaken', () => {
    const validator = new Validator(m.schema);
    const [first, second] = [validator.check(m.tree({ ports })), validator.check(m.empty)];
    first.accept();
    expect(() => second.accept()).toThrow(/another tree was accepted/);
  });
});

test('a leafref holds as long as any instance has its value', () => {
  const m = model(`
    list table { key id; leaf id { type uint8; } list route { key id; leaf id { type uint8; } leaf tag { type uint8; } } }
    leaf ref { type leafref { path "/table/route/tag"; } }`);
  const store = new Datastore(m, { table: [{ id: 1, route: [1, 2].map((id) => ({ id, tag: 7 })) }], ref: 7 });
  expect(store.edit('delete', 'table=1/route=1')).toEqual([]);
  expect(store.edit('delete', 'table=1/route=2')).toEqual(['data-missing instance-required /m:ref']);
});

test('what the empty datastore lacks is an error until an edit supplies it', () => {
  const m = model('container a { leaf name { type string; mandatory true; } } container b { leaf x { type uint8; } }');
  const validator = new Validator(m.schema);
  expect(validator.check(m.tree({ b: { x: 1 } })).errors.map(summary)).toEqual(['missing-element /m:a/name']);
  expect(validator.check(m.tree({ a: { name: 'n' } })).errors).toEqual([]);
});

test('an empty container at the top of a document selects no case', () => {
  const m = model('choice how { mandatory true; container a { leaf x { type uint8; } } }');
  expect(m.errorsIn('{"m:a":{}}').map(summary)).toEqual(['data-missing missing-choice /']);
});
