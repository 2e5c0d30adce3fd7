import { at, RpcError, type ReadContext, type WriteContext } from '@yangcomb/core';
import { ProtocolType } from '@yangcomb/routing';
import { routing } from '../generated/model.ts';
import { cli, negated } from '../vty/command.ts';
import { Changes } from './changes.ts';
import { protocols, type RipDaemon } from './daemons.ts';
import { routerDefaults, writeRouter } from './router-settings.ts';
import type { RunningConfig } from './running-config.ts';

/** What FRR calls the VRF that the instance is in. */
const adoptedName = 'default';

const version2 = cli`version 2`;

const isVersion1 = ({ router }: RunningConfig): boolean => router.has('version 1');

/** The lines that stay once all that the model has in an instance is deleted. */
const isOwn = (line: string): boolean => line === version2 || line.startsWith('timers basic ');

/** A daemon's one instance, `router rip` or `router ripng`. FRR keeps no name for it. */
export class RipInstance extends ProtocolType {
  readonly identity: string;

  constructor(private readonly daemon: RipDaemon) {
    super();
    this.identity = daemon.identity;
  }

  override fingerprint(): string {
    return this.daemon.router;
  }

  async instances(context: ReadContext): Promise<string[]> {
    const config = await this.daemon.config(context);
    if (!config.hasRouter || isVersion1(config)) return [];
    const configured = context.config(at(routing.controlPlaneProtocols))?.controlPlaneProtocol;
    return [configured?.find(({ type }) => type === this.identity)?.name ?? adoptedName];
  }

  /** Also writes the settings, since FRR's defaults are not the model's, and `rip` may be absent. */
  override async create(context: WriteContext): Promise<void> {
    const { daemon } = this;
    const config = await daemon.config();
    if (isVersion1(config)) throw new RpcError('in-use', 'ripd runs RIP version 1, which the model does not have');
    const changes = new Changes(daemon, context);
    if (!config.hasRouter) await changes.run([], daemon.router, negated(daemon.router));
    // By default ripd also accepts version 1, which has no authentication.
    if (daemon.family === 'ipv4' && !config.router.has(version2))
      await changes.run([daemon.router], version2, cli`no version`);
    const wanted = context.config(at(protocols.rip, context.key(protocols))) ?? routerDefaults;
    await writeRouter(daemon, config, wanted, changes);
  }

  override async delete(context: WriteContext): Promise<void> {
    const { daemon } = this;
    const { hasRouter, router } = await daemon.config();
    const others = router.lines.filter((line) => !isOwn(line));
    if (others.length > 0) {
      const message = `${daemon.name} has lines under "${daemon.router}" that would be lost; remove them with vtysh first`;
      throw new RpcError('in-use', `${message}: ${others.join(', ')}`);
    }
    await daemon.configure(negated(daemon.router));
    context.undoWith(async () => {
      if (hasRouter) await daemon.configure(daemon.router, ...router.lines);
    });
  }
}
