import { errorAt } from './expression.ts';

export interface Token {
  readonly kind: 'number' | 'literal' | 'name' | 'symbol' | 'end';
  /** As written, so a literal has its quotes. */
  readonly text: string;
  readonly offset: number;
}

const ncName = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_.\-]*`;
const whiteSpace = /[ \t\r\n]*/y;
const tokenPatterns: readonly (readonly [Token['kind'], RegExp])[] = [
  ['name', new RegExp(String.raw`${ncName}(?::(?:${ncName}|\*))?|\*`, 'uy')],
  ['number', /\d+(?:\.\d*)?|\.\d+/y],
  ['symbol', /\/\/|::|\.\.|[!<>]=|[()[\].@,/|+\-=<>$]/y],
  ['literal', /"[^"]*"|'[^']*'/y],
];

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/**
 * The first token at or after an index. `*`, `and`, `or`, `div` and `mod` come out as names: the parser knows where an
 * operator is due, which is all that the rules of XPath 1.0 section 3.7 ask.
 */
export function tokenAt(text: string, index: number): Token {
  const offset = index + matchAt(whiteSpace, text, index).length;
  if (offset === text.length) return { kind: 'end', text: '', offset };
  for (const [kind, pattern] of tokenPatterns) {
    const match = matchAt(pattern, text, offset);
    if (match) return { kind, text: match, offset };
  }
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  throw errorAt(offset, `"'`.includes(character) ? 'unclosed string' : `unexpected ${JSON.stringify(character)}`);
}
