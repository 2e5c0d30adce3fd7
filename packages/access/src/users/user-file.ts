import { StartupError } from '@yangcomb/core';
import { DataFolder } from '@yangcomb/core/host';
import { parseJson, RpcError } from '@yangcomb/data';
import { causeOf, readText } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { userName } from '../settings.ts';
import { hashSyntax } from './passwords.ts';
import { publicKeysIn } from './public-keys.ts';

const fileName = 'users.json';

const isKeyLine = (line: string): boolean => publicKeysIn(line).length === 1;

const user = z.strictObject({
  name: userName,
  passwordHash: z.string().regex(hashSyntax, 'expected an scrypt hash').optional(),
  keys: z.array(z.string().refine(isKeyLine, 'expected a public key, as in a .pub file')).default([]),
});
const contents = z.strictObject({
  format: z.literal(1, 'expected 1; a later yangcomb may have written it'),
  users: z.array(user),
});

export type User = z.infer<typeof user>;
export type Users = Map<string, User>;

/** The users in the data folder. They are apart from the configuration, so that no rollback brings one back. */
@injectable()
export class UserFile {
  readonly path: string;

  constructor(@inject(DataFolder) private readonly folder: DataFolder) {
    this.path = resolve(folder.path, fileName);
  }

  /** Differs after each change. */
  get version(): string {
    try {
      const { ino, ctimeMs, size } = fs.statSync(this.path);
      return [ino, ctimeMs, size].join();
    } catch (error) {
      return causeOf(error);
    }
  }

  read(): Users {
    try {
      if (this.isMissing) return new Map();
      const { data, error } = contents.safeParse(parseJson(readText(this.path)));
      if (error) throw new Error(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '));
      const users = new Map(data.users.map((each) => [each.name, each]));
      const repeated = data.users.find((each) => users.get(each.name) !== each);
      if (repeated) throw new Error(`the user ${repeated.name} is there twice`);
      return users;
    } catch (error) {
      // A message about JSON may quote the text around the fault.
      const reason = error instanceof RpcError ? error.message.replace(/"[^]*"/, '…') : causeOf(error);
      throw new StartupError(`cannot read the users in ${this.path}: ${reason}`);
    }
  }

  /** The file is replaced whole. Its draft is also the lock that keeps two commands from undoing each other. */
  change(edit: (users: Users) => void): void {
    const draft = this.folder.file(`${fileName}.new`);
    const descriptor = this.lock(draft);
    try {
      const users = this.read();
      edit(users);
      fs.writeFileSync(descriptor, `${JSON.stringify({ format: 1, users: [...users.values()] }, undefined, 2)}\n`);
      // What root writes here, the agent's own account must be able to read.
      const { uid, gid } = fs.statSync(this.folder.path);
      if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
      fs.fsyncSync(descriptor);
      fs.renameSync(draft, this.path);
    } catch (error) {
      fs.rmSync(draft);
      throw error instanceof StartupError ? error : new StartupError(`cannot write ${this.path}: ${causeOf(error)}`);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  /** Not `existsSync`, for which a file that may not be looked at is missing too. */
  private get isMissing(): boolean {
    try {
      fs.statSync(this.path);
      return false;
    } catch (error) {
      return ['ENOENT', 'ENOTDIR'].includes(String((error as NodeJS.ErrnoException).code));
    }
  }

  private lock(draft: string): number {
    try {
      return fs.openSync(draft, 'wx', 0o600);
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EEXIST';
      throw new StartupError(
        isTaken
          ? `another command is changing the users; if none is, remove ${draft}`
          : `cannot write ${this.path}: ${causeOf(error)}`,
      );
    }
  }
}
