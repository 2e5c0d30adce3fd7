import { expect, test } from '@jest/globals';
import { imports, model } from './support/model.ts';

const m = model(
  `${imports}
  container c {
    list row { key "a b"; leaf a { type string; } leaf b { type string; } leaf x { type uint8; } }
    list named { key name; leaf name { type string; } }
    list peer { key ip; leaf ip { type inet:ip-address; } }
    leaf-list sample { config false; type uint8; }
  }`,
  { n: 'import m { prefix m; } augment /m:c/m:row { leaf y { type uint8; } }' },
);

test.each([
  ['', '/'],
  ['c/row', '/m:c/row'],
  ["c/row=1,it's/y", `/m:c/row[a='1'][b="it's"]/n:y`],
  ['c/sample=3', "/m:c/sample[.='3']"],
])('/%s is written %s (RFC 7951 6.11)', (path, text) => expect(m.path(path).toString()).toBe(text));

test.each([
  ['', 'c/row=1,2/x', true],
  ['c/row', 'c/row=1,2/x', true],
  ['c/row=1,2', 'c/row=1,2', true],
  ['c/row=1,2', 'c/row', false],
  ['c/row=1,2/x', 'c/row=1,3/x', false],
  ['c/named', 'c/row=1,2', false],
])('whether /%s contains /%s is %s', (outer, inner, expected) =>
  expect(m.path(outer).contains(m.path(inner))).toBe(expected),
);

test('paths have the same id only if they are the same', () => {
  const paths = [
    '',
    'c',
    'c/row',
    'c/row=,',
    'c/row=a%2Cb,c',
    'c/row=a,b%2Cc',
    'c/row=ab,c',
    'c/row=a,bc',
    'c/named',
    'c/named=',
  ];
  expect(new Set(paths.map((path) => m.path(path).id)).size).toBe(paths.length);
  expect(m.path('c/peer=2001:DB8:0:0::1').id).toBe(m.path('c/peer=2001:db8::1').id);
});

test.each(['__proto__', 'constructor', 'a,b', 'a/b', '50%', 'é', ''])('the key %j is an ordinary name', (name) => {
  const path = m.path(`c/named=${encodeURIComponent(name)}/name`);
  const tree = m.fromXml(m.toXml(m.tree({ c: { named: [{ name }, { name: 'other' }] } })));
  expect(path.find(tree)).toBe(name);
  expect(path.find(m.tree({ c: { named: [{ name: 'other' }] } }))).toBeUndefined();
});

test('an entry of a leaf-list of state is found by its value, not by its position', () => {
  const tree = m.tree({ c: { sample: [7, 7] } }, { withState: true });
  expect(m.path('c/sample=7').find(tree)).toBe(7);
  expect(m.path('c/sample=1').find(tree)).toBeUndefined();
});
