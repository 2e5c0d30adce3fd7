import { compile } from 'xspattern';

export type CharacterTest = (character: string) => boolean;

export type Term =
  | { readonly kind: 'character'; readonly test: CharacterTest }
  | { readonly kind: 'sequence' | 'alternatives'; readonly terms: readonly Term[] }
  | { readonly kind: 'repetition'; readonly term: Term; readonly min: number; readonly max: number };

const maxNesting = 100;

/** A class with the classes that are subtracted from it, an escape, a quantifier in braces, or one character. */
const tokenSyntax = /(?:\[(?:\\.|[^\\[\]])*)+\]*|\\[pP]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;

/** XSD allows no backslash before these, but libyang does, so modules in the field have it. */
const needlessEscape = /^\\[ !"#$%&',/:;<=>@_`~]$/;

const quantifiers = new Map([
  ['?', '{0,1}'],
  ['*', '{0,}'],
  ['+', '{1,}'],
]);

function characterTest(token: string): CharacterTest {
  if (!/^[.\\[]/.test(token)) return (character) => character === token;
  try {
    // xspattern knows the classes, categories and blocks of XSD.
    return compile(token.replace(/\\./gs, (escape) => (needlessEscape.test(escape) ? escape.slice(1) : escape)));
  } catch {
    throw new Error(`${token} is not a valid ${token.startsWith('[') ? 'character class' : 'escape'}`);
  }
}

/** Parses a regular expression of XML Schema Part 2, appendix F. */
export function parsePattern(text: string): Term {
  const tokens = text.match(tokenSyntax) ?? [];
  const tests = new Map<string, CharacterTest>();
  let position = 0;
  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;

  function alternatives(depth: number): Term {
    if (depth > maxNesting) throw new Error(`groups are nested more than ${maxNesting} deep`);
    const terms = [sequence(depth)];
    while (accept('|')) terms.push(sequence(depth));
    return { kind: 'alternatives', terms };
  }

  function sequence(depth: number): Term {
    const terms = [];
    while (!['|', ')', undefined].includes(tokens[position])) terms.push(quantified(atom(depth)));
    return { kind: 'sequence', terms };
  }

  function atom(depth: number): Term {
    const token = tokens[position++] ?? '';
    if (/^[?*+{}\]]/.test(token)) throw new Error(`unexpected "${token}"`);
    if (token === '(') {
      const group = alternatives(depth + 1);
      if (!accept(')')) throw new Error('a "(" is never closed');
      return group;
    }
    const test = tests.get(token) ?? characterTest(token);
    tests.set(token, test);
    return { kind: 'character', test };
  }

  function quantified(term: Term): Term {
    const token = tokens[position] ?? '';
    const [, low, high = low] = /^\{(\d+)(?:,(\d*))?\}$/.exec(quantifiers.get(token) ?? token) ?? [];
    if (low === undefined) return term;
    position++;
    const [min, max] = [Number(low), high ? Number(high) : Infinity];
    if (min > max) throw new Error(`the bounds of ${token} descend`);
    return { kind: 'repetition', term, min, max };
  }

  const term = alternatives(0);
  if (position < tokens.length) throw new Error('unexpected ")"');
  return term;
}
