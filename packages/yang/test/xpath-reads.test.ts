import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { evaluate, nodeAt, readsOf } from './support/network.ts';

const distinctReads = (text, node) => [...new Set(readsOf(text, node))];

describe('an expression reads only what it needs', () => {
  test.each([
    ['host or port', ['children host']],
    ['nothing and port', []],
    ['x:*', ['children host']],
    ['//vlan', ['children net', 'children port', 'children vlan']],
    ['descendant::limit', ['children quota', 'children limit']],
    ['host/following::limit', ['children host', 'children quota', 'children limit', 'children net']],
  ])('%s', (text, reads) => expect(distinctReads(text)).toEqual(reads));
});

describe('a list entry is found by its keys', () => {
  test.each([
    ['port[name = "b"]', ['port b']],
    ['port["b" = ./name][1]', ['port b']],
    ['port[mtu > 1][name = concat("", "b")]', ['port b']],
    ['port[name = current()/wanted]', ['port a', 'port b']],
    ['port[name = /net/wanted][last()]', ['port b']],
    ['//port[name = "b"]', ['port b']],
    ['route[to = "a"][table = "01"]', ['route 01 a']],
    ['route[table = "1" and to = current()/wanted]', ['route 1 a', 'route 1 b']],
    ['quota[kind = "k:ethernet"]/limit', ['4']],
    ['quota[kind = "local"]/limit', ['5']],
    ['/net/port/name = current()/wanted', true],
  ])('%s', (text, expected) => {
    expect(evaluate(text)).toEqual(expected);
    expect(readsOf(text).join()).toMatch(/entry/);
    expect(readsOf(text).join()).not.toMatch(/children (port|route|quota)/);
  });

  test('a key compared with current()', () => {
    const node = nodeAt('/net/route/via');
    expect(evaluate('current() = ../../port/name', node)).toBe(true);
    expect(node.reads).toEqual(['entry port', 'children name']);
  });
});

describe('a list is scanned where a lookup would miss entries', () => {
  test.each([
    ['port[name = 1]', ['port 01']],
    ['port[name = true()]', ['port a', 'port b', 'port 01']],
    ['port[2][name = "b"]', ['port b']],
    ['port[name = "b" and position() = 2]', ['port b']],
    ['port[name = "a" or name = "b"]', ['port a', 'port b']],
    ['port[name = "a" = false()]', ['port b', 'port 01']],
    ['port[name = substring(string(), 1, 1)]', ['port a', 'port b']],
    ['route[table = "1"]', ['route 1 a', 'route 1 b']],
    ['route[table = "01"][to = via]', ['route 01 a']],
  ])('%s', (text, expected) => {
    expect(evaluate(text)).toEqual(expected);
    expect(readsOf(text).join()).not.toMatch(/entry/);
  });
});

test('a lookup gives what a scan gives', () => {
  const value = fc.constantFrom(
    ...['"a"', '"b"', '"1"', '"01"', '"k:ethernet"', '"local"', '"net:local"', '1', 'true()', 'via', '../wanted'],
    ...['current()/wanted', 'current()/nothing', '/net/route/table', '/net/port/kind', 'string(position())'],
  );
  const equation = (key) =>
    fc.tuple(value, fc.boolean()).map(([text, flip]) => (flip ? `${text} = ${key}` : `${key} = ${text}`));
  const extras = fc.subarray(['1', 'last()', 'position() = 2', 'mtu', 'via = "a"'], { maxLength: 1 });
  const step = fc
    .constantFrom(['port', 'name'], ['route', 'table', 'to'], ['quota', 'kind'])
    .chain(([list, ...keys]) =>
      fc.tuple(fc.constant(list), extras, fc.tuple(...keys.map(equation)), extras, fc.constantFrom('][', ' and ')),
    )
    .map(([list, before, equations, after, joint]) => [list, `[${[...before, ...equations, ...after].join(joint)}]`]);
  fc.assert(
    fc.property(step, ([list, predicates]) => {
      // Predicates on a parenthesised path are never turned into a lookup.
      expect(evaluate(list + predicates)).toEqual(evaluate(`(${list})${predicates}`));
    }),
    { seed: 7950, numRuns: 1000 },
  );
});
