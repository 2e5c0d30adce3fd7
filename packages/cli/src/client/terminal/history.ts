import { causeOf } from '@yangcomb/yang';
import { existsSync, readFileSync } from 'node:fs';
import { appendPrivately, replacePrivately } from '../files.ts';
import { printable, type Output } from './output.ts';

const maxLines = 1000;

/** What the arrow keys bring back. Each line is appended at once, so that several shells can share the file. */
export class History {
  /** The newest first. */
  lines: string[] = [];
  private isBroken = false;

  constructor(
    private readonly file: string,
    private readonly output: Output,
  ) {
    this.onFile(() => {
      const saved = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
      this.lines = saved.slice(-maxLines).map(printable).reverse();
      if (saved.length > 2 * maxLines) replacePrivately(file, `${saved.slice(-maxLines).join('\n')}\n`);
    });
  }

  add(line: string, isSaved: boolean): void {
    if (line.trim() === '' || line === this.lines[0]) return;
    this.lines = [line, ...this.lines.slice(0, maxLines - 1)];
    if (isSaved) this.onFile(() => appendPrivately(this.file, `${line}\n`));
  }

  private onFile(use: () => void): void {
    try {
      if (!this.isBroken) use();
    } catch (error) {
      this.isBroken = true;
      this.output.warn(`the history is not saved: ${causeOf(error)}`);
    }
  }
}
