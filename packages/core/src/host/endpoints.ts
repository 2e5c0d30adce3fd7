import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { once } from 'node:events';
import { BlockList, isIPv6, type AddressInfo, type Server } from 'node:net';
import { z } from 'zod';
import { Logger, StartupError } from '../plugin/services.ts';
import { Limits, overLimit } from './limits.ts';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** The settings that every listener has. The port 0 means any that is free. */
export const listenerSettings = (
  port: number,
  enabled = true,
): z.ZodObject<{
  enabled: z.ZodDefault<z.ZodBoolean>;
  host: z.ZodDefault<z.ZodString>;
  port: z.ZodDefault<z.ZodInt>;
}> =>
  z.object({
    enabled: z.boolean().default(enabled),
    host: z.string().min(1).default('127.0.0.1'),
    port: z.int().min(0).max(65535).default(port),
  });

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || loopback.check(host, isIPv6(host) ? 'ipv6' : 'ipv4');

const authority = ({ host, port }: Endpoint): string => `${isIPv6(host) ? `[${host}]` : host}:${port}`;

/** A flood of connections must not become one of lines in the log. */
const dropLogMs = 10_000;

/** Opens the agent's listening sockets, and knows where they are. */
@injectable()
export class Endpoints {
  private readonly opened = new Map<string, Endpoint>();

  constructor(
    @inject(Logger) private readonly logger: Logger,
    @inject(Limits) private readonly limits: Limits,
  ) {}

  /** `name` is the key of the listener's settings, such as `restconf.http`. */
  async listen(name: string, server: Server, { host, port }: Endpoint): Promise<void> {
    this.limitConnections(name, server);
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      const setting = /^(EADDRINUSE|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? '') ? 'port' : 'host';
      throw new StartupError(
        `cannot listen on ${authority({ host, port })}: ${causeOf(error)}; change ${name}.${setting}`,
      );
    }
    server.on('error', (error) => this.logger.error(`${name}: ${causeOf(error)}`));
    const endpoint = { host, port: (server.address() as AddressInfo).port };
    this.opened.set(name, endpoint);
    this.logger.info(`${name} listens on ${authority(endpoint)}`);
  }

  get(name: string): Endpoint | undefined {
    return this.opened.get(name);
  }

  private limitConnections(name: string, server: Server): void {
    let quietUntil = 0;
    server.maxConnections = this.limits.connections;
    server.on('drop', (peer) => {
      if (performance.now() < quietUntil) return;
      quietUntil = performance.now() + dropLogMs;
      this.logger.warn(overLimit(`${name} has too many connections`, 'connections', this.limits), {
        host: peer?.remoteAddress,
      });
    });
  }
}
