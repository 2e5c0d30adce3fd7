import type { Logger } from '@yangcomb/core';
import { overLimit, type Limits, type Logins, type Session as Login } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import type { Socket } from 'node:net';
import ssh2, { type AuthContext, type Connection, type PublicKeyAuthContext, type Session } from 'ssh2';
import { ietfNetconfMonitoringIdentities } from '../generated/model.ts';
import { plainAddress, type Link } from '../session/link.ts';

export interface SshOptions {
  readonly hostKey: string;
  readonly limits: Limits;
  readonly logins: Logins;
  readonly logger: Logger;
  readonly onLink: (link: Link) => void;
}

/** A client's agent may offer many keys before the right one. */
const maxAttempts = { password: 3, other: 20 };

/** ssh2 would drop a client that reads nothing while it waits at its prompt. TCP's own probes find a dead one. */
const noPings = { keepaliveInterval: 2 ** 31 - 1 };

export function checkHostKey(key: string): void {
  new ssh2.Server({ hostKeys: [key] });
}

function isSigned({ key, blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
  const parsed = ssh2.utils.parseKey(key.data);
  // A signature that cannot be read gives an Error, in spite of the declared type.
  return (
    !(parsed instanceof Error) &&
    !!blob &&
    !!signature &&
    (parsed.verify(blob, signature, hashAlgo) as unknown) === true
  );
}

/** One TCP connection: its login, and each `netconf` subsystem that it then opens (RFC 6242). */
export class SshConnection {
  private readonly host: string | undefined;
  private readonly attempts = { password: 0, other: 0 };
  private login: Login | undefined;
  private channelCount = 0;
  private linkCount = 0;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly options: SshOptions,
  ) {
    this.host = plainAddress(socket.remoteAddress);
  }

  serve(): void {
    const { socket, options } = this;
    this.closeAfter('loginSeconds', 'no login came');
    // Each session on the connection listens too.
    socket.setMaxListeners(0).once('close', () => clearTimeout(this.deadline));

    // ssh2 would only end its own side, and a dead peer never ends the other.
    const fail = (error: unknown): void => {
      options.logger.debug(`an SSH connection failed: ${causeOf(error)}`, { host: this.host });
      socket.destroy();
    };

    // A server for each socket, since ssh2 does not say which socket a connection is on.
    const server = new ssh2.Server({ hostKeys: [options.hostKey], ...noPings }, (connection) => {
      connection.on('error', fail);
      connection.on('authentication', (login) => void this.authenticate(login, connection).catch(fail));
      connection.on('ready', () => this.countLinks(0));
      connection.on('session', (accept, reject) => {
        // One more than the limit, so that the session on that one can be told why it is refused.
        if (this.channelCount > options.limits.sessions) reject();
        else this.offerSubsystem(accept());
      });
    });
    server.injectSocket(socket);
  }

  private closeAfter(name: 'loginSeconds' | 'idleSeconds', reason: string): void {
    const { limits, logger } = this.options;
    if (limits[name] === 0 || this.socket.destroyed) return;
    this.deadline = setTimeout(() => {
      logger.warn(overLimit(`an SSH connection is closed, since ${reason}`, name, limits), { host: this.host });
      this.socket.destroy();
    }, limits[name] * 1000);
  }

  /** Each NETCONF session has an idle time of its own. The connection's runs while it has none. */
  private countLinks(change: number): void {
    clearTimeout(this.deadline);
    if ((this.linkCount += change) === 0) this.closeAfter('idleSeconds', 'it is idle');
  }

  private async authenticate(login: AuthContext, connection: Connection): Promise<void> {
    const kind = login.method === 'password' ? 'password' : 'other';
    const isAccepted = ++this.attempts[kind] <= maxAttempts[kind] && (await this.isAccepted(login));
    if (!this.socket.writable) return;
    if (isAccepted) {
      login.accept();
      return;
    }
    login.reject(['publickey', 'password']);
    if (this.attempts[kind] >= maxAttempts[kind]) connection.end();
  }

  private async isAccepted(login: AuthContext): Promise<boolean> {
    const { logins } = this.options;
    const attempt = { user: login.username, protocol: 'netconf', host: this.host, connection: this.socket };
    // Without a signature, the client only asks whether the key would do (RFC 4252 7).
    if (login.method === 'publickey' && !login.signature) return logins.knowsKey(login.username, login.key.data);
    if (login.method === 'publickey') this.login = await logins.byKey(attempt, login.key.data, isSigned(login));
    // A request to change the password has an object here.
    else if (login.method === 'password' && typeof login.password === 'string')
      this.login = await logins.byPassword(attempt, login.password);
    else return false;
    return this.login !== undefined;
  }

  private offerSubsystem(session: Session): void {
    this.channelCount++;
    session.once('close', () => this.channelCount--);
    session.on('subsystem', (accept, reject: (() => void) | undefined, { name }) => {
      const channel = name === 'netconf' ? (accept() as ReturnType<typeof accept> | undefined) : reject?.();
      if (!channel || !this.login) return;
      channel.on('error', () => this.socket.destroy());
      this.countLinks(1);
      this.options.onLink({
        ...this.login,
        transport: ietfNetconfMonitoringIdentities.netconfSsh,
        stream: channel,
        socket: this.socket,
        lifelines: [session, this.socket],
        close: () => {
          this.countLinks(-1);
          if (this.socket.writable) channel.exit(0);
          channel.end();
        },
      });
    });
  }
}
