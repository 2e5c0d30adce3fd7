import { patternMeter } from '../meter.ts';
import { Automaton } from './pattern-automaton.ts';
import { parsePattern, type Term } from './pattern-syntax.ts';

const maxSize = 250_000;
/** Compiling a character class is slow. */
const stepsPerCharacter = 500;

/** The number of terms once every repetition is written out. */
function sizeOf(term: Term): number {
  if (term.kind === 'character') return 1;
  if (term.kind !== 'repetition') return term.terms.reduce((size, part) => size + sizeOf(part), 1);
  const copies = term.max === Infinity ? term.min + 1 : term.max;
  return copies === 0 ? 1 : copies * sizeOf(term.term);
}

/**
 * Compiles an XSD regular expression, which is anchored at both ends. Matching takes time linear in the value.
 * A RegExp would backtrack, and xspattern's own matcher takes minutes for 2,000 letters against `[a-z]{1,4096}`.
 */
export function compilePattern(text: string): (value: string) => boolean {
  patternMeter.spend(text.length * stepsPerCharacter);
  const term = parsePattern(text);
  if (sizeOf(term) > maxSize) throw new Error(`its repetitions multiply to more than ${maxSize} terms`);
  let automaton: Automaton | undefined;
  return (value) => (automaton ??= new Automaton(term)).matches(value);
}
