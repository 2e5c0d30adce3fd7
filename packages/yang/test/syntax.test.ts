import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { YangError } from '../src/index.ts';
import { parseYang } from '../src/syntax/parse.ts';
import { mangled } from './support/mangled.ts';
import { errorOf, loadFiles, yang } from './support/modules.ts';

describe('the argument of a statement (RFC 7950 6.1.3)', () => {
  test.each([
    ['unquoted', 'x /a:b/c+d*;', '/a:b/c+d*'],
    ['unquoted, up to a comment', 'x a/* b */;', 'a'],
    ['empty', 'x "";', ''],
    ['absent', 'x{}', undefined],
    ['with all four escapes', String.raw`x "\n\t\"\\n";`, '\n\t"\\n'],
    ['with an unknown escape in YANG 1.0', String.raw`x "\d";`, '\\d'],
    ['single-quoted', `x '\\n" \n  b';`, '\\n" \n  b'],
    ['with what looks like comments', 'x "// /* */ ;{}";', '// /* */ ;{}'],
    ['concatenated across comments', `x "a"+'b' // c\n + /* d */ "e";`, 'abe'],
    ['indented up to its quote', 'x "a\n   b\n     c\n d";', 'a\nb\n  c\nd'],
    ['indented with a tab of eight spaces', 'x "a\n\tb";', 'a\n     b'],
    ['after a tab', '\tx "a\n\t   b";', 'a\nb'],
    ['with space before a line break', 'x "a \t\n   b ";', 'a\nb '],
    ['with escaped white space, which is no layout', 'x "a\\t\n   \\tb \\n c";', 'a\t\n\tb \n c'],
    ['in parts that are laid out separately', 'x "a\n   b" + "c\n         d";', 'a\nbc\nd'],
  ])('%s', (_, text, expected) => expect(parseYang(text, 'x.yang').argument).toBe(expected));
});

test('lines are counted through comments and strings', () => {
  const root = parseYang('a { /* \n */ b "\n"; // \r\n c; }', 'x.yang');
  expect(root.children.map(({ line }) => line)).toEqual([2, 4]);
});

const keyword = fc.constantFrom('leaf', 'a-b.c', 'p:note', '_');
const argument = fc.string({ unit: fc.constantFrom(...'ab \t\n\\"\'+;{}/*é😀') });
const statementOf = (depth) =>
  fc.record({
    keyword,
    argument: fc.option(argument, { nil: undefined }),
    children: depth === 0 ? fc.constant([]) : fc.array(statementOf(depth - 1), { maxLength: 3 }),
  });

/** Prints in one of the many ways that mean the same. */
function print({ keyword, argument, children }, pick) {
  const gap = () => pick(' ', '\n\t', '\r\n', ' /* ; " */', ' // }\n');
  const quote = (text) => (text.includes("'") ? JSON.stringify(text) : pick(`'${text}'`, JSON.stringify(text)));
  const spell = (text) =>
    pick(
      quote(text),
      quote([...text].slice(0, 2).join('')) + gap() + '+' + gap() + quote([...text].slice(2).join('')),
      /^[abé+\\]+$/.test(text) ? text : quote(text),
    );
  const body = `{${children.map((child) => gap() + print(child, pick)).join('')}}`;
  return keyword + gap() + (argument === undefined ? '' : spell(argument)) + (children[0] ? body : pick(';', body));
}

test('a printed statement parses back to the same tree', () => {
  fc.assert(
    fc.property(statementOf(2), fc.infiniteStream(fc.nat()), (statement, numbers) => {
      const pick = (...choices) => choices[numbers.next().value % choices.length];
      expect(parseYang(print(statement, pick), 'x.yang')).toMatchObject(statement);
    }),
    { seed: 7950, numRuns: 300 },
  );
});

const sample = yang(
  'm',
  `import ietf-inet-types { prefix inet; }
  feature f; identity i; identity j { base i; }
  typedef t { type union { type int8 { range "1..5|7"; } type string { pattern '[a-z]{1,3}'; } } default 7; }
  grouping g { leaf a { type t; } choice c { default b; leaf b { type inet:ip-prefix; default 10.0.0.0/8; } } }
  list l {
    key k; unique a;
    leaf k { type enumeration { enum x; enum y { value 4; } } }
    leaf r { type leafref { path "/l[k = current()/../k]/a"; } must ". != ../a"; }
    uses g { if-feature "f or not f"; refine a { default ab; } augment c { leaf d { type bits { bit z; } } } }
    action go { input { leaf n { type decimal64 { fraction-digits 2; range 0..1.5; } } } }
  }
  augment /l { when "k = 'x'"; leaf-list s { type identityref { base i; } default j; } }
  deviation /l/s { deviate add { max-elements 2; } }`,
);

const words = sample.split(/(?<=\s)/);
const withWordSwapped = fc
  .tuple(fc.noBias(fc.nat(words.length - 1)), fc.noBias(fc.constantFrom(...words, 'constructor ', '""; ')))
  .map(([index, word]) => words.with(index, word).join(''));

test('a mangled module either loads or gives a YangError with its place', () => {
  expect(loadFiles({ 'm.yang': sample }).module('m').implemented).toBe(true);
  const pieces = [...'{};"\'+/\\:|.-09 \n\0', '/*', '..'];
  fc.assert(
    fc.property(fc.oneof(withWordSwapped, mangled(fc.constant(sample), pieces)), (text) => {
      const error = errorOf(() => loadFiles({ 'm.yang': text }));
      if (!error) return;
      expect(error).toBeInstanceOf(YangError);
      expect(error.message).toMatch(/m\.yang:/);
    }),
    { seed: 7950, numRuns: 600 },
  );
});
