import type { Client } from '../plugin/hooks.ts';

/** A client that can hold locks, if it has an id. */
export interface Session extends Client {
  /** NETCONF's session-id. */
  readonly id?: number;
  readonly host?: string | undefined;
}

export const theAgent: Session = { user: 'yangcomb', protocol: 'agent' };
