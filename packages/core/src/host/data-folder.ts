import { causeOf } from '@yangcomb/yang';
import { chmodSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { StartupError } from '../plugin/services.ts';

/** Where the agent keeps its files. */
export class DataFolder {
  constructor(readonly path: string) {}

  get isOpenToOthers(): boolean {
    return ((statSync(this.path, { throwIfNoEntry: false })?.mode ?? 0) & 0o077) !== 0;
  }

  has(name: string): boolean {
    return existsSync(resolve(this.path, name));
  }

  /** The path of a file in the folder, which is made if it is missing. It will hold secrets, so it is private. */
  file(name: string): string {
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      // One that holds anything may be shared on purpose, as /tmp is.
      if (this.isOpenToOthers && readdirSync(this.path).length === 0) chmodSync(this.path, 0o700);
    } catch (error) {
      throw new StartupError(`cannot make the data folder ${this.path}: ${causeOf(error)}`);
    }
    return resolve(this.path, name);
  }
}
