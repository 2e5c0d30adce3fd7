import { Logger, settingsOf, StartupError } from '@yangcomb/core';
import { isLoopback, Queue } from '@yangcomb/core/host';
import { causeOf, readText } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { accessSettings, wellKnownPassword, type AccessSettings } from '../settings.ts';
import { decoyHash, matchesHash } from '../users/passwords.ts';
import { faultAmongKeys, publicKeysIn } from '../users/public-keys.ts';
import { UserFile, type User, type Users } from '../users/user-file.ts';

const pepper = randomBytes(32);

/** Digests have one length, so the time of a comparison says nothing about either text. */
const digestOf = (password: string): Buffer => createHmac('sha256', pepper).update(password).digest();

/** The recovery user of the settings, and the users in the data folder. */
@injectable()
export class LocalUsers {
  private users: Users;
  private version: string;
  private isExposed = false;
  /** The digest of the password that has matched, which spares scrypt next time. It goes when the file changes. */
  private readonly proven = new WeakMap<User, Buffer>();
  /** One at a time, so that guesses cannot take all the memory and the threads. */
  private readonly hashing = new Queue();

  constructor(
    @inject(settingsOf(accessSettings)) private readonly settings: AccessSettings,
    @inject(UserFile) private readonly file: UserFile,
    @inject(Logger) private readonly logger: Logger,
  ) {
    // A fault in either file should stop the start, and not the first login.
    [this.version, this.users] = [file.version, file.read()];
    const fault = faultAmongKeys(this.recoveryKeys());
    if (fault) logger.warn(`not all of access.authorizedKeys is used: ${fault}`);
  }

  has(name: string): boolean {
    return name === this.settings.user || this.find(name) !== undefined;
  }

  /** A refusal takes as long for a user who does not exist. */
  async checkPassword(name: string, password: string): Promise<boolean> {
    const user = this.find(name);
    const digest = digestOf(password);
    const known = user?.passwordHash ? this.proven.get(user) : this.fromSettings(name);
    if (known && timingSafeEqual(known, digest)) return true;
    const isRight = await this.hashing.run(() => matchesHash(password, user?.passwordHash ?? decoyHash));
    if (isRight && user) this.proven.set(user, digest);
    return isRight;
  }

  checkPublicKey(name: string, key: Buffer): boolean {
    const lines = [...(this.find(name)?.keys ?? []), name === this.settings.user ? this.recoveryKeys() : ''];
    return publicKeysIn(lines.join('\n')).some(({ blob }) => blob.equals(key));
  }

  approveHost(host: string, setting: string): void {
    if (isLoopback(host)) return;
    this.isExposed = true;
    const { user, password } = this.settings;
    if (password !== wellKnownPassword || this.find(user)?.passwordHash) return;
    throw new StartupError(
      `${setting} is ${host}, where others could use the default password: set access.password, or run "yangcomb user passwd ${user}"`,
    );
  }

  /** The default must not come back on a public listener when the recovery user leaves the file. */
  private fromSettings(name: string): Buffer | undefined {
    const { user, password } = this.settings;
    return name === user && !(this.isExposed && password === wellKnownPassword) ? digestOf(password) : undefined;
  }

  private find(name: string): User | undefined {
    const { version } = this.file;
    try {
      if (version !== this.version) this.users = this.file.read();
    } catch (error) {
      this.logger.error(`${causeOf(error)}; the users stay as they were`);
    }
    this.version = version;
    return this.users.get(name);
  }

  /** Read each time, so that a key which is taken out stops working at once. */
  private recoveryKeys(): string {
    const { authorizedKeys } = this.settings;
    try {
      return authorizedKeys === undefined ? '' : readText(authorizedKeys);
    } catch (error) {
      throw new StartupError(`cannot read access.authorizedKeys: ${causeOf(error)}`);
    }
  }
}
