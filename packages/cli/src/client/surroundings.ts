import { openSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { ReadStream } from 'node:tty';

export type Environment = Readonly<Record<string, string | undefined>>;
export type Input = Readable & Partial<Pick<ReadStream, 'isTTY' | 'setRawMode'>>;
export type Screen = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** All that the client takes from its process. */
export interface Surroundings {
  readonly stdin: Input;
  readonly stdout: Screen;
  readonly stderr: Screen;
  readonly env: Environment;
  /** The terminal, if there is one, on which to ask for a password while standard input carries a script. */
  openTerminal?(): Input | undefined;
}

export function processSurroundings(): Surroundings {
  const { stdin, stdout, stderr, env } = process;
  function openTerminal(): Input | undefined {
    try {
      return new ReadStream(openSync('/dev/tty', 'r'));
    } catch {
      return undefined;
    }
  }
  return { stdin, stdout, stderr, env, openTerminal };
}
