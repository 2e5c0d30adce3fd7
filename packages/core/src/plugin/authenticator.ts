import type { Awaitable } from './customizers.ts';

/** In place of `true`, the groups that the user is in for access control (RFC 8341 3.3.4.5). */
export type Verdict = boolean | { readonly groups: readonly string[] };

/** Lets in users whom the agent does not know itself. The agent slows down failures, and logs each login. */
export interface Authenticator {
  /** RESTCONF asks for each request, so one that is slow should remember its answers for a while. */
  checkPassword?(user: string, password: string): Awaitable<Verdict>;
  /** `key` is in SSH's wire format. The agent checks that the client holds the private half. */
  checkPublicKey?(user: string, key: Buffer): Awaitable<Verdict>;
}
