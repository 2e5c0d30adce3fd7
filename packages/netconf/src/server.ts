import { Logger, settingsOf, StartupError, type Service } from '@yangcomb/core';
import { DataFolder, Datastore, Endpoints, isLoopback, Limits, Logins } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { createServer, type Server, type ServerOpts, type Socket } from 'node:net';
import { Events } from './events.ts';
import { ietfNetconfMonitoringIdentities, yangcombNetconfIdentities } from './generated/model.ts';
import { Commits } from './operations/commits.ts';
import { Conversations } from './session/conversations.ts';
import { plainAddress, socketLink, type Link } from './session/link.ts';
import { Sessions } from './session/sessions.ts';
import { netconfSettings, type NetconfSettings } from './settings.ts';
import { hostKeyIn } from './transports/host-key.ts';
import { introducedPeer, RelaySocket } from './transports/relay-socket.ts';

/** How long a request in hand may take once the agent is stopping. A commit that has begun is finished in any case. */
const graceMs = 5000;
const flushMs = 1000;
/** A peer that has vanished must not keep its locks. */
const probing = { keepAlive: true, keepAliveInitialDelay: 30_000 };

/** An agent that gets no SSH connection should not pay for ssh2. In a decorated class, tsc would not rewrite the path. */
const loadSsh = (): Promise<typeof import('./transports/ssh.ts')> => import('./transports/ssh.ts');

async function atMost(ms: number, tasks: readonly Promise<unknown>[]): Promise<void> {
  let deadline: NodeJS.Timeout | undefined;
  await Promise.race([Promise.all(tasks), new Promise((resolve) => (deadline = setTimeout(resolve, ms)))]);
  clearTimeout(deadline);
}

/** The listening sockets of the three transports. */
@injectable()
export class NetconfServer implements Service {
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();
  private isStopping = false;
  private stopAnnouncing: (() => void) | undefined;

  constructor(
    @inject(settingsOf(netconfSettings)) private readonly settings: NetconfSettings,
    @inject(Conversations) private readonly conversations: Conversations,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Commits) private readonly commits: Commits,
    @inject(Events) private readonly events: Events,
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Logins) private readonly logins: Logins,
    @inject(Endpoints) private readonly endpoints: Endpoints,
    @inject(DataFolder) private readonly folder: DataFolder,
    @inject(Logger) private readonly logger: Logger,
    @inject(Limits) private readonly limits: Limits,
  ) {
    const { ssh, tcp } = settings;
    if (ssh.enabled) logins.approveHost(ssh.host, 'netconf.ssh.host');
    if (tcp.enabled && !isLoopback(tcp.host)) {
      throw new StartupError(
        `netconf.tcp.host is ${tcp.host}, but plain TCP has no login: it must be a loopback address`,
      );
    }
  }

  async start(): Promise<void> {
    const { ssh, tcp, relay } = this.settings;
    this.stopAnnouncing = this.datastore.onCommit(({ change, session }) =>
      this.events.configChange('running', change, session),
    );
    if (ssh.enabled) await this.startSsh();
    if (tcp.enabled) await this.startTcp();
    if (relay.enabled) await this.startRelay();
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    const closings = this.servers.map((server) => new Promise((resolve) => server.close(resolve)));
    await atMost(
      graceMs,
      this.sessions.all.map((session) => session.replied()),
    );
    await this.sessions.endAll();
    await this.commits.stop();
    this.stopAnnouncing?.();

    for (const socket of this.sockets) socket.destroySoon();
    await atMost(flushMs, closings);
    for (const socket of this.sockets) socket.destroy();
  }

  private async startSsh(): Promise<void> {
    const { logins, logger, limits, settings } = this;
    const hostKey = await hostKeyIn(this.folder.file('ssh_host_key'));
    const options = { hostKey, logins, logger, limits, onLink: this.hold };
    const server = this.server(probing, async (socket) => {
      const { SshConnection } = await loadSsh();
      if (!socket.destroyed) new SshConnection(socket, options).serve();
    });
    await this.endpoints.listen('netconf.ssh', server, settings.ssh);
  }

  private async startTcp(): Promise<void> {
    const transport = yangcombNetconfIdentities.netconfTcp;
    const server = this.server({ allowHalfOpen: true }, (socket) =>
      this.holdLocal(socket, { user: 'anonymous', host: plainAddress(socket.remoteAddress) }, transport),
    );
    await this.endpoints.listen('netconf.tcp', server, this.settings.tcp);
  }

  /** Some file systems have no sockets, and most agents never use this one, so the agent starts without it. */
  private async startRelay(): Promise<void> {
    const relay = new RelaySocket(this.folder);
    const warn = (error: unknown): void =>
      this.logger.warn(`"yangcomb netconf" cannot use ${relay.file}: ${causeOf(error)}`);
    const server = this.server({ allowHalfOpen: true }, async (socket) =>
      this.holdLocal(socket, await introducedPeer(socket), ietfNetconfMonitoringIdentities.netconfSsh),
    );
    await relay.listen(server).then(() => server.on('error', warn), warn);
  }

  private holdLocal(socket: Socket, peer: { user: string; host: string | undefined }, transport: string): void {
    const session = this.logins.locally({ ...peer, protocol: 'netconf', connection: socket });
    this.hold(socketLink(socket, { ...session, transport }));
  }

  private readonly hold = (link: Link): void => (this.isStopping ? link.close() : void this.conversations.hold(link));

  private server(options: ServerOpts, serve: (socket: Socket) => Promise<void> | void): Server {
    const server = createServer({ ...options, noDelay: true }, (socket) => {
      this.sockets.add(socket);
      socket.on('error', () => socket.destroy()).on('close', () => this.sockets.delete(socket));
      Promise.resolve(serve(socket)).catch((error: unknown) => {
        this.logger.warn(`a NETCONF connection is refused: ${causeOf(error)}`);
        socket.destroy();
      });
    });
    this.servers.push(server);
    return server;
  }
}
