import type { Screen } from '../surroundings.ts';
import { EditableField, paste, PlainField, type Field } from './fields.ts';
import { isControl, type Keyboard } from './keyboard.ts';
import type { Line, Output } from './output.ts';

/** What Tab or `?` does to the text before the cursor. */
export interface Assistance {
  /** That text, as it is to be. */
  readonly text: string;
  /** To show below it. */
  readonly lines?: readonly Line[];
}

export type Assist = (text: string, key: '\t' | '?') => Promise<Assistance>;

/** Reads lines one key at a time, so that completion can wait for the agent. */
export class Editor {
  private isPasting = false;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly screen: Screen,
    private readonly output: Output,
  ) {}

  /** Undefined after Ctrl-D, or when the terminal is gone. Ctrl-C gives an empty line. `history` has the newest first. */
  read(prompt: string, history: readonly string[] = [], assist?: Assist): Promise<string | undefined> {
    const { screen, output } = this;
    const field = output.isDumb ? new PlainField(prompt, screen, true) : new EditableField(prompt, screen, history);
    return this.fill(field, assist && ((key) => this.assist(field, prompt, assist, key)));
  }

  /** Undefined if the operator gives none. */
  async readSecret(prompt: string): Promise<string | undefined> {
    const { keyboard, screen, output } = this;
    const { onInterrupt } = keyboard;
    keyboard.onInterrupt = undefined;
    const secret = await this.fill(new PlainField(output.paint(prompt), screen, false));
    keyboard.onInterrupt = onInterrupt;
    return secret || undefined;
  }

  private async fill(field: Field, assist?: (key: '\t' | '?') => Promise<void>): Promise<string | undefined> {
    const { keyboard, output } = this;
    const finish = <T>(result: T, mark = ''): T => {
      output.aside = undefined;
      field.close(mark);
      return result;
    };
    output.aside = (write) => field.aside(write);
    for (let stroke = await keyboard.next(); stroke; stroke = await keyboard.next()) {
      const { text, key } = stroke;
      if (text === '\r' || text === '\n') return finish(field.text);
      if (isControl(stroke, 'c')) return finish('', '^C');
      if (isControl(stroke, 'd') && field.text === '') break;

      if (isControl(stroke, 'z')) field.aside(() => keyboard.suspend());
      else if (key.sequence === paste.start || key.sequence === paste.end)
        this.isPasting = key.sequence === paste.start;
      else if (assist && !this.isPasting && (text === '\t' || text === '?')) await assist(text);
      else field.press(stroke);
    }
    finish(null);
    return undefined;
  }

  private async assist(field: Field, prompt: string, assist: Assist, key: '\t' | '?'): Promise<void> {
    const { screen, output } = this;
    const before = field.beforeCursor;
    const { text, lines = [] } = await assist(before, key);
    const asked = output.isDumb ? [] : [prompt + before + key.trim()];
    const shown = [...asked, ...lines.map((line) => output.paint(line))];
    if (lines.length > 0) field.aside(() => screen.write(`${shown.join('\n')}\n`));
    if (text !== before) field.replaceBeforeCursor(text);
  }
}
