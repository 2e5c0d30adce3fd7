import { causeOf } from '@yangcomb/yang';
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { Failure } from './failure.ts';
import type { Environment } from './surroundings.ts';

export const homeOf = ({ HOME = homedir() }: Environment): string => HOME;

/** Where the shell keeps a file from one run to the next. The XDG rules have a relative path ignored. */
export function stateFile(name: string, env: Environment): string {
  const { XDG_STATE_HOME: state = '' } = env;
  return join(isAbsolute(state) ? state : join(homeOf(env), '.local', 'state'), 'yangcomb', name);
}

function writing(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new Failure(`cannot write ${file}: ${causeOf(error)}`);
  }
}

/** The file and its folders are made for their owner alone. */
export function appendPrivately(file: string, text: string): void {
  writing(file, () => {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    appendFileSync(file, text, { mode: 0o600 });
  });
}

/** An old file stays until the new one is whole. A link is followed, and a pipe or a device is written to. */
export function replacePrivately(file: string, text: string): void {
  writing(file, () => {
    const isNew = !existsSync(file);
    if (!isNew && !statSync(file).isFile()) {
      writeFileSync(file, text);
      return;
    }
    const target = isNew ? file : realpathSync(file);
    const next = `${target}.${randomUUID()}`;
    try {
      writeFileSync(next, text, { flag: 'wx', mode: 0o600, flush: true });
      renameSync(next, target);
    } finally {
      rmSync(next, { force: true });
    }
  });
}
