import { clearScreenDown, createInterface, cursorTo, moveCursor, type Interface } from 'node:readline';
import { PassThrough } from 'node:stream';
import type { Screen } from '../surroundings.ts';
import { isControl, type Stroke } from './keyboard.ts';

/** A prompt on the screen, and the text that is being typed after it. */
export interface Field {
  readonly text: string;
  readonly beforeCursor: string;
  press(stroke: Stroke): void;
  replaceBeforeCursor(text: string): void;
  /** Makes room for other output, and then shows the field again. */
  aside(write: () => void): void;
  /** Leaves the text on the screen, followed by `mark`. */
  close(mark: string): void;
}

/** A terminal in this mode marks what is pasted, so that a tab or a question mark in that is only text. */
export const paste = { on: '\x1b[?2004h', off: '\x1b[?2004l', start: '\x1b[200~', end: '\x1b[201~' };

/** Node's line editor. */
export class EditableField implements Field {
  private readonly editor: Interface;

  constructor(
    prompt: string,
    private readonly screen: Screen,
    history: readonly string[],
  ) {
    const input = new PassThrough();
    this.editor = createInterface({ input, output: screen, terminal: true, prompt, history: [...history] });
    screen.write(paste.on);
    this.editor.prompt();
  }

  get text(): string {
    return this.editor.line;
  }

  get beforeCursor(): string {
    return this.text.slice(0, this.editor.cursor);
  }

  press({ text, key }: Stroke): void {
    this.editor.write(text ?? null, key);
  }

  replaceBeforeCursor(text: string): void {
    this.editor.write(null, { ctrl: true, name: 'u' });
    this.editor.write(text);
  }

  aside(write: () => void): void {
    const { screen, editor } = this;
    const { rows } = editor.getCursorPos();
    moveCursor(screen, 0, -rows);
    cursorTo(screen, 0);
    clearScreenDown(screen);
    screen.write(paste.off);
    write();
    // The editor goes up to its first row before it draws.
    screen.write(paste.on + '\n'.repeat(rows));
    editor.prompt(true);
  }

  close(mark: string): void {
    this.editor.write(null, { name: 'end' });
    this.editor.close();
    this.screen.write(`${mark}${paste.off}\n`);
  }
}

/** For a terminal that knows no escape sequences, and for a secret, which it does not show. It edits only at its end. */
export class PlainField implements Field {
  text = '';

  constructor(
    private readonly prompt: string,
    private readonly screen: Screen,
    private readonly isShown: boolean,
  ) {
    screen.write(prompt);
  }

  get beforeCursor(): string {
    return this.text;
  }

  press(stroke: Stroke): void {
    if (stroke.key.name === 'backspace') this.replaceBeforeCursor(this.text.replace(/.$/su, ''));
    else if (isControl(stroke, 'u')) this.replaceBeforeCursor('');
    else if (stroke.text !== undefined && !stroke.key.ctrl) this.replaceBeforeCursor(this.text + stroke.text);
  }

  replaceBeforeCursor(text: string): void {
    const kept = text.startsWith(this.text) ? this.text : this.text.startsWith(text) ? text : '';
    if (this.isShown) this.screen.write('\b \b'.repeat(this.text.length - kept.length) + text.slice(kept.length));
    this.text = text;
  }

  aside(write: () => void): void {
    this.screen.write('\n');
    write();
    this.screen.write(this.prompt + (this.isShown ? this.text : ''));
  }

  close(mark: string): void {
    this.screen.write(`${mark}\n`);
  }
}
