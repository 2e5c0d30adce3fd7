import type { Logger } from '@yangcomb/core';
import type { Authenticator } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import type { Socket } from 'node:net';
import ssh2, { type AuthContext, type Connection, type PublicKeyAuthContext, type Session } from 'ssh2';
import { ietfNetconfMonitoringIdentities } from '../generated/model.ts';
import { plainAddress, type Link } from '../session/link.ts';

export interface SshOptions {
  readonly hostKey: string;
  readonly loginMs: number;
  readonly authenticator: Authenticator;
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

/** Without a signature, the client only asks whether the key would do (RFC 4252 7). */
function isSigned({ key, blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
  if (!signature) return true;
  const parsed = ssh2.utils.parseKey(key.data);
  // A signature that cannot be read gives an Error, in spite of the declared type.
  return !(parsed instanceof Error) && !!blob && (parsed.verify(blob, signature, hashAlgo) as unknown) === true;
}

async function isAccepted(login: AuthContext, authenticator: Authenticator): Promise<boolean> {
  if (login.method === 'publickey')
    return (await authenticator.checkPublicKey(login.username, login.key.data)) && isSigned(login);
  // A request to change the password has an object here.
  return (
    login.method === 'password' &&
    typeof login.password === 'string' &&
    authenticator.checkPassword(login.username, login.password)
  );
}

/** One TCP connection: its login, and each `netconf` subsystem that it then opens (RFC 6242). */
export class SshConnection {
  private readonly host: string | undefined;
  private readonly attempts = { password: 0, other: 0 };
  private user = '';

  constructor(
    private readonly socket: Socket,
    private readonly options: SshOptions,
  ) {
    this.host = plainAddress(socket.remoteAddress);
  }

  serve(): void {
    const { socket, options } = this;
    const deadline = setTimeout(() => socket.destroy(), options.loginMs);
    // Each session on the connection listens too.
    socket.setMaxListeners(0).once('close', () => clearTimeout(deadline));

    // ssh2 would only end its own side, and a dead peer never ends the other.
    const fail = (error: unknown): void => {
      options.logger.debug(`an SSH connection failed: ${causeOf(error)}`, { host: this.host });
      socket.destroy();
    };

    // A server for each socket, since ssh2 does not say which socket a connection is on.
    const server = new ssh2.Server({ hostKeys: [options.hostKey], ...noPings }, (connection) => {
      connection.on('error', fail);
      connection.on('authentication', (login) => void this.authenticate(login, connection).catch(fail));
      connection.on('ready', () => clearTimeout(deadline));
      connection.on('session', (accept) => this.offerSubsystem(accept()));
    });
    server.injectSocket(socket);
  }

  private async authenticate(login: AuthContext, connection: Connection): Promise<void> {
    const { authenticator, logger } = this.options;
    const kind = login.method === 'password' ? 'password' : 'other';
    const mayTry = ++this.attempts[kind] <= maxAttempts[kind];
    const isValid = await isAccepted(login, authenticator).catch((error: unknown) => {
      logger.error(`cannot check a login over SSH: ${causeOf(error)}`);
      return false;
    });
    if (!this.socket.writable) return;
    if (mayTry && isValid) {
      this.user = login.username;
      login.accept();
      return;
    }
    if (kind === 'password') logger.warn(`a login of ${login.username} over SSH failed`, { host: this.host });
    login.reject(['publickey', 'password']);
    if (this.attempts[kind] >= maxAttempts[kind]) connection.end();
  }

  private offerSubsystem(session: Session): void {
    session.on('subsystem', (accept, reject: (() => void) | undefined, { name }) => {
      const channel = name === 'netconf' ? (accept() as ReturnType<typeof accept> | undefined) : reject?.();
      if (!channel) return;
      channel.on('error', () => this.socket.destroy());
      this.options.onLink({
        user: this.user,
        host: this.host,
        transport: ietfNetconfMonitoringIdentities.netconfSsh,
        stream: channel,
        socket: this.socket,
        lifelines: [session, this.socket],
        close: () => {
          if (this.socket.writable) channel.exit(0);
          channel.end();
        },
      });
    });
  }
}
