import { Logger, settingsOf, type Service } from '@yangcomb/core';
import { Authenticator, Datastore, Endpoints, listenerSettings } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import { createServer, type Server } from 'node:http';
import { z } from 'zod';

export const restconfSettings = z.object({
  http: listenerSettings(8181),
  maxBodyBytes: z
    .int()
    .positive()
    .default(256 * 1024 * 1024),
});

/** How long a request in hand may take once the agent is stopping. A commit that has begun is finished in any case. */
const graceMs = 5000;

/** Commands that serve nothing should not pay for express. In a decorated class, tsc would not rewrite the path. */
const loadApp = (): Promise<typeof import('./app.ts')> => import('./app.ts');

@injectable()
export class RestconfServer implements Service {
  private server: Server | undefined;

  constructor(
    @inject(settingsOf(restconfSettings)) private readonly settings: z.infer<typeof restconfSettings>,
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Authenticator) private readonly authenticator: Authenticator,
    @inject(Endpoints) private readonly endpoints: Endpoints,
    @inject(Logger) private readonly logger: Logger,
  ) {
    if (settings.http.enabled) authenticator.approveHost(settings.http.host, 'restconf.http.host');
  }

  async start(): Promise<void> {
    const { datastore, authenticator, logger, settings } = this;
    if (!settings.http.enabled) return;
    const { createApp } = await loadApp();
    this.server = createServer(createApp({ datastore, authenticator, logger, maxBodyBytes: settings.maxBodyBytes }));
    await this.endpoints.listen('restconf.http', this.server, settings.http);
  }

  async stop(): Promise<void> {
    const { server } = this;
    if (!server) return;
    const idle = setInterval(() => server.closeIdleConnections(), 20);
    const deadline = setTimeout(() => server.closeAllConnections(), graceMs);
    await new Promise((resolve) => server.close(resolve));
    clearInterval(idle);
    clearTimeout(deadline);
  }
}
