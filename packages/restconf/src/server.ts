import { Logger, settingsOf, type Service } from '@yangcomb/core';
import { DataFolder, Endpoints, Limits, Logins, Lookup } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { createServer as createHttpServer, type Server } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { Socket } from 'node:net';
import type { App } from './app.ts';
import { clientTrustFor, credentialsFor } from './certificate.ts';
import { enforceTimeouts, timeoutsFor } from './http/timeouts.ts';
import { restconfSettings, type RestconfSettings } from './settings.ts';

/** How long a request in hand may take once the agent is stopping. A commit that has begun is finished in any case. */
const graceMs = 5000;

/** Commands that serve nothing should not pay for express. In a decorated class, tsc would not rewrite the path. */
const loadApp = (): Promise<typeof import('./app.ts')> => import('./app.ts');

@injectable()
export class RestconfServer implements Service {
  private app: App | undefined;
  private readonly servers: Server[] = [];
  /** A server itself knows only those that have finished their TLS handshake. */
  private readonly sockets = new Set<Socket>();

  constructor(
    @inject(settingsOf(restconfSettings)) private readonly settings: RestconfSettings,
    @inject(Logins) logins: Logins,
    @inject(Endpoints) private readonly endpoints: Endpoints,
    @inject(Lookup) private readonly lookup: Lookup,
    @inject(Limits) private readonly limits: Limits,
  ) {
    for (const scheme of ['http', 'https'] as const) {
      if (settings[scheme].enabled) logins.approveHost(settings[scheme].host, `restconf.${scheme}.host`);
    }
  }

  async start(): Promise<void> {
    const { http, https } = this.settings;
    if (!http.enabled && !https.enabled) return;
    const { handle } = (this.app = (await loadApp()).createApp(this.lookup));
    const timeouts = timeoutsFor(this.limits);
    // A client that closes its side after its last request still gets the replies.
    if (http.enabled)
      await this.listen('http', Object.assign(createHttpServer(timeouts, handle), { httpAllowHalfOpen: true }));
    if (https.enabled) {
      const credentials = await credentialsFor(https, this.lookup(DataFolder), this.lookup(Logger));
      await this.listen('https', createHttpsServer({ ...timeouts, ...credentials, ...clientTrustFor(https) }, handle));
    }
  }

  async stop(): Promise<void> {
    const closeIdle = (): void => {
      this.app?.endStreams();
      for (const server of this.servers) server.closeIdleConnections();
    };
    const idle = setInterval(closeIdle, 20);
    const deadline = setTimeout(() => this.sockets.forEach((socket) => socket.destroy()), graceMs);
    await Promise.all(this.servers.map((server) => new Promise((resolve) => server.close(resolve))));
    clearInterval(idle);
    clearTimeout(deadline);
  }

  private listen(scheme: 'http' | 'https', server: Server): Promise<void> {
    this.servers.push(server);
    enforceTimeouts(server, this.limits, this.lookup(Logger));
    server.on('connection', (socket) => this.sockets.add(socket.once('close', () => this.sockets.delete(socket))));
    return this.endpoints.listen(`restconf.${scheme}`, server, this.settings[scheme]);
  }
}
