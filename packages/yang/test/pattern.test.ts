import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { compile } from 'xspattern';
import { compilePattern } from '../src/types/pattern.ts';
import { mangled } from './support/mangled.ts';
import { errorOf } from './support/modules.ts';

describe('patterns are those of XSD, not of JavaScript', () => {
  test.each([
    ['[a-z]+', ['abc'], ['abc1', '1abc', '']],
    ['^a$', ['^a$'], ['a']],
    ['a|', ['a', ''], ['aa']],
    ['.', ['😀'], ['\n', '\r']],
    ['\\d\\w', ['٣é'], ['1_']],
    ['\\i\\c*', ['a-1'], ['1a']],
    ['[a-z-[aeiou]]{2,3}', ['xy', 'xyz'], ['x', 'xa', 'wxyz']],
    ['[\\]\\[|)]+', ['[|)]'], ['\\']],
    ['\\p{IsBasicLatin}\\P{L}', ['a1'], ['é1', 'aa']],
    ['(a*)*b{0}', ['', 'aaa'], ['b']],
    ['\\/[\\:]\\\\/', ['/:\\/'], ['/://']],
  ])('%s', (pattern, good, bad) => {
    expect([...good, ...bad].filter(compilePattern(pattern))).toEqual(good);
  });

  test.each(['(a', 'a)', '[a', '[]', 'a]', '*', 'a*?', '(?:a)', 'a{,3}', 'a{3,2}', '\\b', '\\p{Nope}', '\\', '[b-a]'])(
    '%s is refused',
    (pattern) => expect(() => compilePattern(pattern)).toThrow(/unexpected|never closed|not a valid|descend/),
  );
});

test('nested and long repetitions do not stall a match', () => {
  expect(compilePattern('(a+)+b')('a'.repeat(100_000))).toBe(false);
  const matches = compilePattern('[a-z]{1,65535}');
  expect([65_535, 65_536, 1].map((length) => matches('a'.repeat(length)))).toEqual([true, false, true]);
});

const quantifier = fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{2,}');
const letter = fc.constantFrom('a', 'b', '.', '[^a]', '[a-c-[b]]', '\\.');
const branchesOf = (atom) =>
  fc
    .array(fc.array(fc.tuple(atom, quantifier), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.flat().join('')).join('|'));
const pattern = branchesOf(
  fc.oneof(
    letter,
    branchesOf(letter).map((inner) => `(${inner})`),
  ),
);
const values = fc.array(fc.string({ unit: fc.constantFrom(...'aabc.'), maxLength: 5 }), { minLength: 8 });

test("xspattern's own matcher accepts the same patterns and the same values", () => {
  fc.assert(
    fc.property(fc.oneof(pattern, mangled(pattern, [...'()[]{}|*-^'])), values, (text, texts) => {
      fc.pre(!text.includes('\\,'));
      if (errorOf(() => compile(text))) expect(() => compilePattern(text)).toThrow();
      else expect(texts.filter(compilePattern(text))).toEqual(texts.filter((value) => compile(text)(value)));
    }),
    { seed: 2004, numRuns: 400 },
  );
});
