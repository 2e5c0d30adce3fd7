import { describe, expect, test } from '@jest/globals';
import { applyEdits, setBy } from '../src/index.ts';
import { imports, model, refusal, summary } from './support/model.ts';

const m = model(`${imports}
  leaf top { type uint8; }
  container c {
    leaf a { type uint8; } leaf b { type uint8; default 7; } leaf flag { type empty; }
    container inner { leaf x { type uint8; } }
    container lamp { presence on; leaf watts { type uint8; } }
    list row { key id; leaf id { type uint8; } leaf x { type uint8; } leaf y { type uint8; } }
    list peer { key ip; leaf ip { type inet:ip-address; } leaf net { type inet:ip-prefix; } }
    list rule { key id; ordered-by user; leaf id { type uint8; } leaf x { type uint8; } }
    leaf-list dns { type string; ordered-by user; }
    anydata any;
    choice how {
      case one { leaf p { type uint8; } choice nested { leaf q { type uint8; } leaf r { type uint8; } } }
      container two { leaf x { type uint8; } }
      leaf-list three { type uint8; }
    }
  }`);

/** The container after an edit. */
const edited = (c, ...edit) => m.edited({ c }, ...edit).c;
const errorOf = (c, ...edit) => summary(refusal(() => edited(c, ...edit)));

describe('merge (RFC 6241 7.2)', () => {
  test('keeps what it does not name', () => {
    const before = { a: 1, b: 1, row: [{ id: 1, x: 1 }, { id: 2 }] };
    expect(edited(before, 'merge', 'c', { b: 2, row: [{ id: 1, y: 2 }, { id: 3 }] })).toEqual({
      a: 1,
      b: 2,
      row: [{ id: 1, x: 1, y: 2 }, { id: 2 }, { id: 3 }],
    });
  });

  test('creates missing ancestors with their keys', () => {
    expect(m.edited({}, 'merge', 'c/row=4/x', 0)).toEqual({ c: { row: [{ id: 4, x: 0 }] } });
  });

  test('appends new entries, and leaves old ones in their place', () => {
    expect(edited({ dns: ['b', 'a'] }, 'merge', 'c/dns', ['c', 'b']).dns).toEqual(['b', 'a', 'c']);
  });

  test('finds an entry by any spelling of its key', () => {
    const overlay = { peer: [{ ip: '2001:db8::1', net: '10.1.2.3/24' }] };
    expect(edited({ peer: [{ ip: '2001:DB8:0:0::1' }] }, 'merge', 'c', overlay).peer).toEqual([
      { ip: '2001:db8::1', net: '10.1.2.0/24' },
    ]);
  });

  test('replaces anydata as a whole (RFC 7950 7.10.3)', () => {
    expect(edited({ any: { a: 1 } }, 'merge', 'c/any', { b: 2 })).toEqual({ any: { b: 2 } });
  });

  test('returns the same root if it changes nothing', () => {
    const data = { c: { a: 1, row: [{ id: 1, x: 1 }], dns: ['a'] } };
    const tree = m.tree(data);
    expect(applyEdits(tree, [m.edit('merge', '', data)])).toBe(tree);
  });
});

describe('replace', () => {
  test('drops what it does not name', () => {
    expect(
      edited(
        {
          row: [
            { id: 1, x: 1 },
            { id: 2, x: 2 },
          ],
        },
        'replace',
        'c/row=1',
        { id: 1, y: 3 },
      ).row,
    ).toEqual([
      { id: 1, y: 3 },
      { id: 2, x: 2 },
    ]);
  });

  test('takes the root', () => expect(m.edited({ c: { a: 1 } }, 'replace', '', { top: 1 })).toEqual({ top: 1 }));

  test('takes a whole list, with its order', () => {
    expect(edited({ dns: ['a', 'b', 'c'] }, 'replace', 'c/dns', ['c', 'a']).dns).toEqual(['c', 'a']);
  });

  test('leaves an entry in its place', () => {
    expect(edited({ rule: [{ id: 2 }, { id: 1 }] }, 'replace', 'c/rule=2', { x: 1 }).rule).toEqual([
      { id: 2, x: 1 },
      { id: 1 },
    ]);
  });
});

describe('create, delete and remove', () => {
  test('create refuses what exists', () => {
    expect(errorOf({ row: [{ id: 1 }] }, 'create', 'c/row=1', {})).toBe("data-exists /m:c/row[id='1']");
    expect(errorOf({ flag: [null] }, 'create', 'c/flag', [null])).toBe('data-exists /m:c/flag');
  });

  test('a default can be created, but not deleted (RFC 6243 2.3.3)', () => {
    expect(edited({}, 'create', 'c/b', 7)).toEqual({ b: 7 });
    expect(errorOf({ a: 1 }, 'delete', 'c/b')).toBe('data-missing /m:c/b');
  });

  test.each([
    ['c/flag', { a: 0, dns: ['a', 'b'] }],
    ['c/a', { flag: [null], dns: ['a', 'b'] }],
    ['c/dns=a', { a: 0, flag: [null], dns: ['b'] }],
    ['c/dns', { a: 0, flag: [null] }],
    ['', undefined],
  ])('delete takes /%s', (path, rest) =>
    expect(edited({ a: 0, flag: [null], dns: ['a', 'b'] }, 'delete', path)).toEqual(rest),
  );

  test.each(['c/row=2', 'c/row=2/x', 'c/lamp/watts', 'c/dns=a'])(
    'of the missing %s, delete fails and remove does nothing',
    (path) => {
      const tree = m.tree({ c: { row: [{ id: 1 }] } });
      expect(refusal(() => applyEdits(tree, [m.edit('delete', path)])).tag).toBe('data-missing');
      expect(applyEdits(tree, [m.edit('remove', path)])).toBe(tree);
    },
  );

  test('each edit sees those before it, and the old root stays as it was', () => {
    const tree = m.tree({ top: 1 });
    expect(m.data(applyEdits(tree, [m.edit('delete', 'top'), m.edit('create', 'top', 2)]))).toEqual({ top: 2 });
    expect(m.data(tree)).toEqual({ top: 1 });
  });
});

describe('keys', () => {
  test('cannot be changed or deleted', () => {
    expect(errorOf({ row: [{ id: 1 }] }, 'replace', 'c/row=1/id', 2)).toBe("invalid-value /m:c/row[id='1']/id");
    expect(errorOf({ row: [{ id: 1 }] }, 'delete', 'c/row=1/id')).toBe("invalid-value /m:c/row[id='1']/id");
  });

  test.each(['merge', 'replace', 'create'])('of the data and the path must agree in a %s', (operation) => {
    expect(errorOf({}, operation, 'c/row=1', { id: 2 })).toBe("invalid-value /m:c/row[id='1']");
    expect(errorOf({}, operation, 'c/dns=a', 'b')).toBe("invalid-value /m:c/dns[.='a']");
  });

  test('come from the path if the data has none', () => {
    expect(edited({}, 'merge', 'c/row=1', { x: 2 }).row).toEqual([{ id: 1, x: 2 }]);
  });
});

describe('insert (RFC 7950 7.7.9, 7.8.6)', () => {
  const order = (value, where, point) =>
    edited({ dns: ['a', 'b', 'c'] }, 'merge', `c/dns=${value}`, value, { where, point }).dns.join('');

  test.each([
    ['x', 'first', undefined, 'xabc'],
    ['x', 'last', undefined, 'abcx'],
    ['x', 'before', 'b', 'axbc'],
    ['x', 'after', 'b', 'abxc'],
    ['c', 'first', undefined, 'cab'],
    ['a', 'after', 'c', 'bca'],
    ['c', 'before', 'b', 'acb'],
    ['b', 'after', 'b', 'abc'],
  ])('%s %s %s gives %s', (value, where, point, expected) => expect(order(value, where, point)).toBe(expected));

  test.each(['y', 'x'])('needs a point that existed, unlike %s (RFC 7950 15.7)', (point) => {
    expect(summary(refusal(() => order('x', 'before', point)))).toBe("bad-attribute missing-instance /m:c/dns[.='x']");
  });

  test('needs a list that is ordered by the user', () => {
    expect(errorOf({}, 'create', 'c/row=1', {}, { where: 'first' })).toBe("invalid-value /m:c/row[id='1']");
  });
});

describe('choices (RFC 7950 7.9)', () => {
  test.each([
    ['c/two/x', 1, { a: 1, two: { x: 1 } }],
    ['c/three=3', 3, { a: 1, three: [3] }],
    ['c', { three: [3] }, { a: 1, three: [3] }],
    ['c/r', 2, { a: 1, p: 1, r: 2 }],
    ['c/p', 2, { a: 1, p: 2, q: 1 }],
    ['c/two', {}, { a: 1, p: 1, q: 1 }],
  ])('setting %s to %j removes the other cases only', (path, value, expected) => {
    expect(edited({ a: 1, p: 1, q: 1 }, 'merge', path, value)).toEqual(expected);
  });
});

describe('containers (RFC 7950 7.5.1)', () => {
  test('one without presence goes with its last child', () => {
    expect(m.edited({ c: { inner: { x: 1 } } }, 'delete', 'c/inner/x')).toEqual({});
    expect(m.edited({ c: { row: [{ id: 1 }] } }, 'delete', 'c/row=1')).toEqual({});
  });

  test('one with presence stays', () =>
    expect(edited({ lamp: { watts: 1 } }, 'delete', 'c/lamp/watts')).toEqual({ lamp: {} }));

  test.each(['merge', 'replace'])('an empty one is not kept by a %s', (operation) => {
    expect(m.edited({}, operation, '', { c: {} })).toEqual({});
    expect(m.edited({}, operation, 'c', { inner: {} })).toEqual({});
  });
});

test('setBy knows what the edits wrote, and its ancestors', () => {
  const wasSet = setBy([m.edit('merge', 'c/row=1', { x: 1 }), m.edit('remove', 'c/a')]);
  const paths = ['c', 'c/row', 'c/row=1/x', 'c/row=1/y', 'c/row=2', 'c/a'];
  expect(paths.filter((path) => wasSet(m.path(path)))).toEqual(['c', 'c/row', 'c/row=1/x']);
});
