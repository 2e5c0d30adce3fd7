import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { StartupError } from '../plugin/services.ts';

/** As JSON would escape it. */
export const escaped = (character: string): string =>
  character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Keeps a client's text from starting a new line, or from steering a terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escaped);

/** Reads a line from the terminal without showing it. */
export function askSecret(prompt: string): Promise<string> {
  const output = new Writable({ write: (_text, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  process.stderr.write(prompt);
  return new Promise<string>((resolve, reject) => {
    lines.once('line', resolve).once('close', () => reject(new StartupError('no password was given')));
  }).finally(() => {
    lines.close();
    process.stderr.write('\n');
  });
}
