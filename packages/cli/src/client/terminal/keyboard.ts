import { emitKeypressEvents, type Key } from 'node:readline';
import type { Input } from '../surroundings.ts';

export interface Stroke {
  /** Undefined for a key that is an escape sequence. */
  readonly text: string | undefined;
  readonly key: Key;
}

export const isControl = ({ key }: Stroke, name: string): boolean => key.ctrl === true && key.name === name;

/** The keys of a terminal, one at a time. Those that come while a command runs wait for the next prompt. */
export class Keyboard {
  /** While it is set, Ctrl-C goes here at once, and drops what was typed ahead. */
  onInterrupt: (() => void) | undefined;
  /** Called before it waits for a key. */
  onIdle: (() => void) | undefined;
  isClosed = false;
  private waiting: Stroke[] = [];
  private taken = 0;
  private wake: (() => void) | undefined;
  private wasReturn = false;

  constructor(private readonly input: Input) {
    emitKeypressEvents(input);
    input.setRawMode?.(true);
    input.on('keypress', this.press).on('end', this.close).on('error', this.close).resume();
  }

  get hasTypeAhead(): boolean {
    return this.taken < this.waiting.length;
  }

  /** Undefined once it is closed. */
  async next(): Promise<Stroke | undefined> {
    if (!this.hasTypeAhead && !this.isClosed) {
      this.forget();
      this.onIdle?.();
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return this.isClosed ? undefined : this.waiting[this.taken++];
  }

  /** Stops the process as Ctrl-Z would, and returns when it goes on. */
  suspend(): void {
    this.input.setRawMode?.(false);
    process.kill(0, 'SIGTSTP');
    this.input.setRawMode?.(true);
  }

  readonly close = (): void => {
    if (this.isClosed) return;
    this.isClosed = true;
    this.input.off('keypress', this.press).pause().setRawMode?.(false);
    this.wake?.();
  };

  private forget(): void {
    [this.waiting, this.taken] = [[], 0];
  }

  private readonly press = (text: string | undefined, key: Key): void => {
    const endsPair = this.wasReturn && text === '\n';
    this.wasReturn = text === '\r';
    if (this.onInterrupt && isControl({ text, key }, 'c')) {
      this.forget();
      this.onInterrupt();
    } else if (!endsPair) {
      this.waiting.push({ text, key });
      this.wake?.();
    }
  };
}
