import { causeOf } from '@yangcomb/yang';
import type { Duplex } from 'node:stream';
import ssh2, { type AnyAuthMethod, type Client } from 'ssh2';
import { ConnectionLost, Failure } from '../failure.ts';

export interface SshOptions {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly credentials: AsyncIterator<AnyAuthMethod, never>;
  /** Throws to refuse it. */
  checkHostKey(key: Buffer): void;
}

const handshakeMs = 20_000;

/** Slow to give up, since an agent answers nothing while it parses a large message. */
const pings = { keepaliveInterval: 20_000, keepaliveCountMax: 5 };

/** An SSH connection that has logged in. Each NETCONF session has a channel on it. */
export class Ssh {
  private constructor(private readonly client: Client) {}

  static async connect(options: SshOptions): Promise<Ssh> {
    const { host, port, user, credentials } = options;
    const client = new ssh2.Client();
    const unreachable = (reason: string): Failure => new Failure(`cannot reach ${host} port ${port}: ${reason}`);
    let deadline: NodeJS.Timeout | undefined;
    try {
      await new Promise<void>((resolve, reject: (error: Error) => void) => {
        // The limit of ssh2 would include the time at the password prompt.
        deadline = setTimeout(() => reject(unreachable('no SSH server answers')), handshakeMs);
        client.on('handshake', () => clearTimeout(deadline)).on('ready', resolve);
        client.on('close', () => reject(new Failure(`cannot log in as ${user}: the agent has closed the connection`)));
        client.on('error', (error) => {
          // Without the SSH agent, the next way to log in is tried.
          if (error.level !== 'agent') reject(unreachable(causeOf(error) || 'the connection has failed'));
        });
        client.connect({
          host,
          port,
          username: user,
          readyTimeout: 0,
          ...pings,
          hostVerifier(key: Buffer): boolean {
            try {
              options.checkHostKey(key);
              return true;
            } catch (error) {
              reject(error as Error);
              return false;
            }
          },
          authHandler: (_left, _partial, next) => void credentials.next().then(({ value }) => next(value), reject),
        });
        client.setNoDelay(true);
      });
      return new Ssh(client);
    } catch (error) {
      client.destroy();
      throw error;
    } finally {
      clearTimeout(deadline);
    }
  }

  async openChannel(): Promise<Duplex> {
    try {
      return await new Promise((resolve, reject) =>
        this.client.subsys('netconf', (error, channel) => (error ? reject(error) : resolve(channel))),
      );
    } catch (error) {
      throw new ConnectionLost(`cannot start a NETCONF session: ${causeOf(error)}`);
    }
  }

  close(): void {
    this.client.destroy();
  }
}
