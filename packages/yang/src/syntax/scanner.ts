import { YangError, type Location } from './statement.ts';
import { stripLayout, unescape, widthOf } from './strings.ts';

const blank = /[ \t\n]+|\/\/[^\n]*/y;
const unquoted = /(?:[^ \t\n;{}/]|\/(?![/*]))+/y;

/** Reads the tokens of a YANG text (RFC 7950 6.1). */
export class Scanner {
  /** What YANG 1.0 tolerates and YANG 1.1 forbids. The version is known only later. */
  readonly faultsSince11: YangError[] = [];
  private readonly text: string;
  private offset = 0;
  private line = 1;

  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.text = text.replace(/\r\n?/g, '\n');
  }

  get location(): Location {
    return { file: this.file, line: this.line };
  }

  /** The next character that is not white space or in a comment. */
  peek(): string | undefined {
    for (;;) {
      if (this.text.startsWith('/*', this.offset)) this.takeBetween('/*', '*/', 'comment');
      else if (this.match(blank) === undefined) return this.text[this.offset];
    }
  }

  accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.offset++;
    return found;
  }

  word(): string | undefined {
    this.peek();
    return this.match(unquoted);
  }

  argument(): string | undefined {
    let text = this.quoted();
    if (text === undefined) {
      const word = this.word();
      if (word && /["']/.test(word)) this.tolerate(`a quote stands inside the unquoted string ${word}`);
      return word;
    }
    while (this.accept('+')) text += this.quoted() ?? this.fail('a quoted string must follow "+"');
    return text;
  }

  fail(reason: string): never {
    throw new YangError(reason, this.location);
  }

  private quoted(): string | undefined {
    const quote = this.peek();
    if (quote === "'") return this.takeBetween("'", "'", 'string');
    if (quote !== '"') return undefined;

    const start = this.offset + 1;
    let end = start;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) this.fail('this string is never closed');

    let raw = this.text.slice(start, end);
    if (raw.includes('\n')) {
      raw = stripLayout(raw, widthOf(this.text.slice(this.text.lastIndexOf('\n', this.offset) + 1, start)));
    }
    const value = unescape(raw, (escape) => {
      this.tolerate(`${JSON.stringify(escape)} is not an escape; put the string in single quotes`);
    });
    this.moveTo(end + 1);
    return value;
  }

  private takeBetween(opener: string, closer: string, what: string): string {
    const start = this.offset + opener.length;
    const end = this.text.indexOf(closer, start);
    if (end < 0) this.fail(`this ${what} is never closed`);
    this.moveTo(end + closer.length);
    return this.text.slice(start, end);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.moveTo(pattern.lastIndex);
    return found;
  }

  private moveTo(end: number): void {
    for (; this.offset < end; this.offset++) if (this.text[this.offset] === '\n') this.line++;
  }

  private tolerate(reason: string): void {
    this.faultsSince11.push(new YangError(reason, this.location));
  }
}
