import type { Awaitable } from '@yangcomb/core';
import { quote } from '@yangcomb/yang';
import { distance } from 'fastest-levenshtein';
import { Mistake, type Span } from '../failure.ts';
import { quoted, splitWords, type Word } from './lexer.ts';

/** Something that may stand at a place in a line. */
export interface Choice {
  readonly word: string;
  readonly help?: string | undefined;
  /** It only says what to type, as `<string>` does. */
  readonly isPlaceholder?: boolean;
  /** For a placeholder: the other choices are all the values that it stands for. */
  readonly isSpelledOut?: boolean;
  /** It would lose its meaning in quotes. */
  readonly isKeyword?: boolean;
  /** It is only the start of a word, as a folder is. */
  readonly isPartial?: boolean;
}

export interface Option extends Choice {
  /** The name with its module, which is always accepted. */
  readonly fullName?: string;
  /** Why it may not stand here. It is then known, but not offered. */
  readonly refusal?: string | undefined;
}

/** `typed` is the start of the word that is wanted. */
export type Offer = (typed: string) => Awaitable<readonly Choice[]>;

export const placeholder = (name: string, help?: string): Choice => ({ word: `<${name}>`, help, isPlaceholder: true });

const maxListed = 8;

export const offered = <T extends Option>(options: readonly T[]): T[] => options.filter(({ refusal }) => !refusal);

const listOf = (choices: readonly Choice[]): string =>
  choices
    .slice(0, maxListed)
    .map(({ word }) => word)
    .join(', ') + (choices.length > maxListed ? ', ...' : '');

/** The end of a message, if one of the choices is near enough to have been meant. */
export function didYouMean(text: string, choices: readonly Choice[]): string | undefined {
  const typed = text.toLowerCase();
  const letters = (word: string): string => word.split('').sort().join('');
  const gapTo = (word: string): number =>
    typed && (word.startsWith(typed) || letters(word) === letters(typed)) ? 1 : distance(typed, word);
  const [nearest] = choices
    .map(({ word }) => ({ word, gap: gapTo(word.toLowerCase().replace(typed.includes(':') ? '' : /^[\w.-]+:/, '')) }))
    .sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap <= Math.max(1, typed.length * 0.4)
    ? `; did you mean ${quoted(nearest.word)}?`
    : undefined;
}

/**
 * A line that a command reads from left to right. Whenever a command looks for a word beyond the last, it says what it
 * would take. So one parser serves to run a line, to complete it and to explain it.
 */
export class Words {
  /** What could follow the last word. */
  readonly offers: Offer[] = [];
  hasSecret = false;
  private readonly all: readonly Word[];
  private position = 0;

  constructor(
    private readonly line: string,
    /** Only a typist may abbreviate: a script must mean the same after the model has grown. */
    readonly isTyped = false,
  ) {
    this.all = splitWords(line);
    const last = this.all.at(-1);
    if (last?.isOpen) throw new Mistake(`the quote in column ${last.start + 1} is not closed`, last, undefined);
  }

  get isBlank(): boolean {
    return this.all.length === 0;
  }

  /** Whether a word comes before the end of the line, and before any bar. */
  has(offer: Offer): boolean {
    if (this.position === this.all.length) this.offers.push(offer);
    return this.position < this.all.length && !this.isAt('|');
  }

  take(what: string, offer: Offer): Word {
    const word = this.all[this.position];
    const { end = 0 } = this.all.at(-1) ?? {};
    if (!this.has(offer) || !word) throw this.mistake(`expected ${what}`, word ?? { start: end + 1, end: end + 2 });
    this.position++;
    return word;
  }

  /** Takes a keyword that may be left out, if it comes next and in full. */
  accept(word: string, help?: string): boolean {
    if (help !== undefined) this.has(() => [{ word, help, isKeyword: true }]);
    return this.isAt(word) && ++this.position > 0;
  }

  /** `advice` is for a word that is like none of the options. */
  choose<T extends Option>(what: string, options: readonly T[], advice?: string): T {
    const hint =
      this.position === this.all.length && offered(options).length > 0 ? `: ${listOf(offered(options))}` : '';
    const typed = this.take(what + hint, () => offered(options));
    const [option, second] = this.matching(typed.text, options);
    if (option && !second && !option.refusal) return option;

    const name = quote(typed.text);
    if (second) throw this.mistake(`${name} could be any of: ${listOf(this.matching(typed.text, options))}`, typed);
    if (option?.refusal) throw this.mistake(`${name} ${option.refusal}`, typed);
    const known = offered(options).length > 0 ? `; there is: ${listOf(offered(options))}` : '';
    const others = advice ? `; ${advice}` : known;
    throw this.mistake(`${name} is not ${what}${didYouMean(typed.text, offered(options)) ?? others}`, typed);
  }

  /** A whole number from 1. */
  number(what: string, offer: Offer): number {
    const word = this.take(what, offer);
    if (/^[1-9]\d{0,8}$/.test(word.text)) return Number(word.text);
    throw this.mistake(`expected ${what}, found ${quote(word.text)}`, word);
  }

  end(): void {
    const word = this.all[this.position];
    if (word) throw this.mistake(`expected the end of the line, found ${quote(word.text)}`, word);
  }

  /** What follows a mistake has not been read, and may be a secret, so the line is cut there. */
  mistake(message: string, span: Span): Mistake {
    if (!this.hasSecret) return new Mistake(message, span, this.line.slice(0, span.end));
    return new Mistake(`column ${span.start + 1} has a mistake; a secret with spaces needs quotes`, span, undefined);
  }

  private isAt(text: string): boolean {
    const word = this.all[this.position];
    return word?.text === text && !word.isQuoted;
  }

  private matching<T extends Option>(text: string, options: readonly T[]): T[] {
    const usable = offered(options);
    const tests: [readonly T[], (option: T) => boolean][] = [
      [options, ({ word, fullName }) => word === text || fullName === text],
      [usable, ({ word }) => word.endsWith(`:${text}`)],
      [this.isTyped && text ? usable : [], ({ word }) => word.startsWith(text)],
    ];
    for (const [among, fits] of tests) if (among.some(fits)) return among.filter(fits);
    return [];
  }
}
