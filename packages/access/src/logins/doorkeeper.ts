import { Logger, settingsOf, type Authenticator } from '@yangcomb/core';
import { Customizers, Logins, type Attempt, type Session } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { createHash } from 'node:crypto';
import { accessSettings, type AccessSettings } from '../settings.ts';
import { fingerprintOf } from '../users/public-keys.ts';
import { LocalUsers } from './local-users.ts';
import { Throttle } from './throttle.ts';

type Admission = Pick<Session, 'groups' | 'trust'>;
type Question = (authenticator: Authenticator) => ReturnType<NonNullable<Authenticator['checkPassword']>> | undefined;

@injectable()
export class Doorkeeper extends Logins {
  private readonly throttle: Throttle;
  /** By connection, a digest of the name and the password that it has got in with. */
  private readonly admitted = new WeakMap<object, string>();

  constructor(
    @inject(settingsOf(accessSettings)) private readonly settings: AccessSettings,
    @inject(LocalUsers) private readonly users: LocalUsers,
    @inject(Customizers) private readonly customizers: Customizers,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
    this.throttle = new Throttle(settings.failureDelayMs);
  }

  async byPassword(attempt: Attempt, password: string): Promise<Session | undefined> {
    const { user, host, connection } = attempt;
    const check = (): Promise<Admission | undefined> => this.ask(user, (each) => each.checkPassword?.(user, password));
    const proof = digestOf(user, password);
    // A connection that repeats its login is not guessing, so no guesser can hold it up.
    const isRepeat = this.admitted.get(connection) === proof;
    const admission = await (isRepeat ? check() : this.throttle.run(digestOf(host, user), check));
    return this.conclude(attempt, admission, { method: 'password' }, proof);
  }

  async knowsKey(user: string, key: Buffer): Promise<boolean> {
    return (await this.ask(user, (each) => each.checkPublicKey?.(user, key))) !== undefined;
  }

  async byKey(attempt: Attempt, key: Buffer, isHeld: boolean): Promise<Session | undefined> {
    const admission = isHeld
      ? await this.ask(attempt.user, (each) => each.checkPublicKey?.(attempt.user, key))
      : undefined;
    return this.conclude(attempt, admission, { method: 'key', key: fingerprintOf(key) });
  }

  byCertificate(attempt: Attempt): Session {
    return this.admit(attempt, this.standingOf(attempt.user), { method: 'certificate' });
  }

  locally(attempt: Attempt): Session {
    return this.admit(attempt, { trust: 'local' }, { method: 'local' });
  }

  approveHost(host: string, setting: string): void {
    this.users.approveHost(host, setting);
  }

  private standingOf(user: string): Admission {
    return user === this.settings.user ? { trust: 'full' } : {};
  }

  /** No plugin is asked about a local user, so none can make anybody the recovery user. */
  private async ask(user: string, question: Question): Promise<Admission | undefined> {
    const others = this.users.has(user) ? [] : this.customizers.authenticators;
    for (const authenticator of [...others, this.users]) {
      try {
        const verdict = await question(authenticator);
        if (verdict) return verdict === true ? this.standingOf(user) : { groups: verdict.groups };
      } catch (error) {
        this.logger.error(`${authenticator.constructor.name} cannot check a login: ${causeOf(error)}`);
      }
    }
    return undefined;
  }

  private conclude(
    attempt: Attempt,
    admission: Admission | undefined,
    how: object,
    proof?: string,
  ): Session | undefined {
    if (admission) return this.admit(attempt, admission, how, proof);
    const { user, protocol, host, connection } = attempt;
    this.admitted.delete(connection);
    // People type their password in place of their name.
    this.logger.warn('audit: login failed', { user: this.users.has(user) ? user : undefined, protocol, host, ...how });
    return undefined;
  }

  private admit(
    { user, protocol, host, connection }: Attempt,
    admission: Admission,
    how: object,
    proof = digestOf(user),
  ): Session {
    if (this.admitted.get(connection) !== proof) this.logger.info('audit: login', { user, protocol, host, ...how });
    this.admitted.set(connection, proof);
    return { user, protocol, host, ...admission };
  }
}

const digestOf = (...texts: unknown[]): string => createHash('sha256').update(JSON.stringify(texts)).digest('base64');
