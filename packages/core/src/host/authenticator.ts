import type { Awaitable } from '../plugin/customizers.ts';

/** Decides who may log in, for every protocol. */
export abstract class Authenticator {
  abstract checkPassword(user: string, password: string): Awaitable<boolean>;
  /** `key` is in SSH's wire format. The caller checks that the client holds the private half. */
  abstract checkPublicKey(user: string, key: Buffer): Awaitable<boolean>;
  /** Throws a `StartupError` if these logins are not safe on a listener at `host`. */
  abstract approveHost(host: string, setting: string): void;
}
