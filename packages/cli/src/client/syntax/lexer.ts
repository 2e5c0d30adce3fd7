import { escaped } from '@yangcomb/core/host';
import { Mistake, type Span } from '../failure.ts';

export interface Word extends Span {
  readonly text: string;
  /** A quoted word is never a keyword or a sign. */
  readonly isQuoted: boolean;
  /** Whether its quote is still open at the end of the line. */
  readonly isOpen: boolean;
}

/** Before a value, it says that this is the form to store, which no translator may see. */
export const storedMark = '--stored';

const escapes = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }));
const escapeNames = new Map([...escapes].map(([name, character]) => [character, `\\${name}`]));

/** A text as the word that reads back as it. Nothing in that is invisible, or means anything to a terminal. */
export function quoted(text: string): string {
  if (/^[^"'\\|#?\p{C}\p{Z}]+$/u.test(text) && text !== storedMark) return text;
  return `"${text.replace(/(?! )["\\\p{C}\p{Z}]/gu, (each) => escapeNames.get(each) ?? escaped(each))}"`;
}

/** The offset of the quote that closes the one at `start`, or else the length of the line. */
function closingQuote(line: string, start: number): number {
  let index = start + 1;
  while (index < line.length && line[index] !== line[start])
    index += line[start] === '"' && line[index] === '\\' ? 2 : 1;
  return Math.min(index, line.length);
}

function quotedWord(line: string, start: number): Word {
  const close = closingQuote(line, start);
  const [raw, isOpen] = [line.slice(start + 1, close), close === line.length];
  const end = isOpen ? close : close + 1;
  // The line is not shown with these mistakes, since it is not yet known whether it holds a secret.
  if (/[^\s|]/.test(line.charAt(end))) {
    throw new Mistake(`expected a space after the quote in column ${end}`, { start, end }, undefined);
  }
  function unescape(_: string, name: string, offset: number): string {
    const character = name.length > 1 ? String.fromCharCode(parseInt(name.slice(1), 16)) : escapes.get(name);
    if (character !== undefined || isOpen) return character ?? '';
    const message = `column ${start + offset + 2} has an unknown escape; a backslash is written \\\\`;
    throw new Mistake(message, { start, end }, undefined);
  }
  const text = line[start] === "'" ? raw : raw.replace(/\\(u[\da-fA-F]{4}|[^])/g, unescape);
  return { text, start, end, isQuoted: true, isOpen };
}

/** The words before any comment. A bar is a word by itself. */
export function splitWords(line: string): Word[] {
  const words: Word[] = [];
  const next = /["'#|]|[^\s|]+/g;
  for (let match = next.exec(line); match && match[0] !== '#'; match = next.exec(line)) {
    const [text, start] = [match[0], match.index];
    const isQuoted = text === '"' || text === "'";
    const word = isQuoted ? quotedWord(line, start) : { text, start, end: next.lastIndex, isQuoted, isOpen: false };
    words.push(word);
    next.lastIndex = word.end;
  }
  return words;
}
