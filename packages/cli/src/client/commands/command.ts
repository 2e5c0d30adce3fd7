import type { Awaitable } from '@yangcomb/core';
import type { Shell } from '../shell.ts';
import type { Words } from '../syntax/words.ts';

export type Action = () => Awaitable<void>;

export interface Command {
  readonly word: string;
  /** What follows the word, for `help`. */
  readonly usage?: string;
  readonly help: string;
  /** Reads the rest of the line. It must change nothing, since completion calls it too. */
  parse(words: Words, shell: Shell): Action;
}
