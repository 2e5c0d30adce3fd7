import type { Client } from '../plugin/hooks.ts';

/** A client that can hold locks, if it has an id. */
export interface Session extends Client {
  /** NETCONF's session-id. */
  readonly id?: number;
  readonly host?: string | undefined;
  /** Those that an authenticator has named for the user. */
  readonly groups?: readonly string[] | undefined;
  /** Access control does not apply to a `full` one, nor to a `local` one until it has been configured. */
  readonly trust?: 'full' | 'local' | undefined;
}

export const theAgent: Session = { user: 'yangcomb', protocol: 'agent', trust: 'full' };
