import { definePlugin, Logger, settingsOf, StartupError, type Connection } from '@yangcomb/core';
import { inject, injectable, optional } from 'inversify';
import { stat } from 'node:fs/promises';
import { z } from 'zod';
import { controlPing, showVersion } from './api/index.ts';
import { InterfaceNames } from './names/interface-names.ts';
import { Vpp } from './vpp.ts';

const vppSettings = z.object({
  socket: z.string().min(1).default('/run/vpp/api.sock'),
  timeoutMs: z.int().positive().default(30_000),
});

type Settings = z.infer<typeof vppSettings>;

/** What `--vpp simulator` starts. A distribution that offers one binds it. */
export abstract class EmbeddedSimulator {
  abstract readonly socketPath: string;
  abstract start(): Promise<void>;
  abstract stop(): Promise<void>;
}

@injectable()
class VppConnection implements Connection {
  readonly name = 'vpp';
  private simulatorStart: Promise<void> | undefined;
  readonly vpp: Vpp;
  private readonly simulator: EmbeddedSimulator | undefined;

  constructor(
    @inject(settingsOf(vppSettings)) private readonly settings: Settings,
    @inject(Logger) private readonly logger: Logger,
    @inject(EmbeddedSimulator) @optional() simulator?: EmbeddedSimulator,
  ) {
    const { socket } = settings;
    if (socket === 'simulator') {
      if (!simulator) throw new StartupError('this distribution has no simulator: add vppSimulatorModule to it');
      this.simulator = simulator;
    }
    this.vpp = new Vpp(this.simulator?.socketPath ?? socket, settings);
  }

  async connect(onLost: (reason: Error) => void): Promise<string> {
    await (this.simulatorStart ??= this.simulator?.start());
    const { socketPath } = this.vpp;
    // Asked on a connection of its own: once the plugins' one is up, the core must know at once which VPP that is.
    const probe = new Vpp(socketPath, this.settings);
    await probe.connect();
    const [{ version }, { vpePid }, { ino, mtimeNs }] = await Promise.all([
      probe.call(showVersion),
      probe.call(controlPing),
      stat(socketPath, { bigint: true }),
    ]).finally(() => probe.close());

    await this.vpp.connect(onLost);
    this.logger.info(`connected to VPP ${version} at ${socketPath}`);
    // In a container the process id is the same after each restart, but VPP makes its socket anew.
    return `${vpePid} ${ino} ${mtimeNs}`;
  }

  async close(): Promise<void> {
    await this.vpp.close();
    await this.simulator?.stop();
  }
}

/** Connects to VPP, and binds `Vpp` and `InterfaceNames` for plugins to inject. */
export const vppModule = definePlugin({
  name: 'vpp',
  settings: vppSettings,
  flags: [
    { usage: '--vpp <socket|simulator>', description: "VPP's API socket, or a built-in stand-in", setting: 'socket' },
  ],
  connections: [VppConnection],
  services: [InterfaceNames],
  metrics: (get) => [
    {
      name: 'yangcomb_vpp_requests_total',
      help: 'Calls and dumps that plugins have sent to VPP.',
      type: 'counter',
      read: () => get(Vpp).requestCount,
    },
  ],
  bindings: (bind) => bind(Vpp).toResolvedValue(({ vpp }: VppConnection) => vpp, [VppConnection]),
});
