import type { Awaitable } from '../plugin/customizers.ts';

/** Decides who may log in, for every protocol. */
export abstract class Authenticator {
  abstract checkPassword(user: string, password: string): Awaitable<boolean>;
  /** Throws a `StartupError` if these logins are not safe on a listener at `host`. */
  abstract approveHost(host: string, setting: string): void;
}
