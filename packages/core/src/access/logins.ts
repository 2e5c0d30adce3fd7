import type { Session } from '../commit/session.ts';

export interface Attempt {
  readonly user: string;
  readonly protocol: string;
  readonly host: string | undefined;
  /** Any object that stands for the client's connection. HTTP repeats its login with each request on one. */
  readonly connection: object;
}

/** Decides who may log in, for every protocol, and writes that to the log. */
export abstract class Logins {
  /** A failure is answered late. */
  abstract byPassword(attempt: Attempt, password: string): Promise<Session | undefined>;
  /** Whether a key, in SSH's wire format, would do. That is no login yet. */
  abstract knowsKey(user: string, key: Buffer): Promise<boolean>;
  /** `isHeld` says whether the client has shown that it has the private half. */
  abstract byKey(attempt: Attempt, key: Buffer, isHeld: boolean): Promise<Session | undefined>;
  /** For a user whose certificate the listener has verified. */
  abstract byCertificate(attempt: Attempt): Session;
  /** For a transport that only this machine reaches, and that has no login of its own. */
  abstract locally(attempt: Attempt): Session;
  /** Throws a `StartupError` if these logins are not safe on a listener at `host`. */
  abstract approveHost(host: string, setting: string): void;
}
