import { escaped } from '@yangcomb/core/host';
import type { Screen, Surroundings } from '../surroundings.ts';

const colours = { bold: 1, red: 31, green: 32, yellow: 33 };

export type Line = string | { readonly text: string; readonly colour: keyof typeof colours };

/** All that can steer a terminal, but for tabs and line feeds. */
export const unsafeCharacters = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

export const printable = (text: string): string => text.replace(unsafeCharacters, escaped);

const wide = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** The columns that a printable text takes on a terminal, near enough. */
export const widthOf = (text: string): number =>
  text.replace(/\p{M}/gu, '').replace(wide, '..').replace(/./gsu, '.').length;

/** The one way to the screen, so that no text from the agent or from a file gets there as it is. */
export class Output {
  /** Set while a line is being typed: it takes that off the screen for the time of a write. */
  aside: ((write: () => void) => void) | undefined;
  private failure: Error | undefined;

  constructor(private readonly surroundings: Surroundings) {}

  /** Whether the terminal knows no escape sequences. */
  get isDumb(): boolean {
    return this.surroundings.env.TERM === 'dumb';
  }

  print(lines: Iterable<Line>): void {
    this.write(this.surroundings.stdout, lines);
  }

  printErrors(lines: Iterable<Line>): void {
    this.write(this.surroundings.stderr, lines);
  }

  warn(message: string): void {
    this.printErrors([{ text: `warning: ${message}`, colour: 'yellow' }]);
  }

  paint(line: Line, screen = this.surroundings.stdout): string {
    if (typeof line === 'string') return printable(line);
    const text = printable(line.text);
    const hasColour = screen.isTTY && !this.isDumb && !this.surroundings.env.NO_COLOR;
    return hasColour ? `\x1b[${colours[line.colour]}m${text}\x1b[0m` : text;
  }

  /** Resolves when all is written, with the error if that has failed. */
  flush(): Promise<NodeJS.ErrnoException | null | undefined> {
    const { stdout } = this.surroundings;
    return new Promise((resolve) => stdout.write('', (error) => resolve(this.failure ?? error)));
  }

  private write(screen: Screen, lines: Iterable<Line>): void {
    const text = Array.from(lines, (line) => `${this.paint(line, screen)}\n`).join('');
    const note = (error: Error | null | undefined): void => {
      if (screen === this.surroundings.stdout) this.failure ??= error ?? undefined;
    };
    const write = (): void => void screen.write(text, note);
    if (this.aside) this.aside(write);
    else write();
  }
}
