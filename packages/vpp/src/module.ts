import { definePlugin, Logger, settingsOf, StartupError, type Service } from '@yangcomb/core';
import { inject, injectable, optional } from 'inversify';
import { z } from 'zod';
import { showVersion } from './api/index.ts';
import { Vpp } from './vpp.ts';

const vppSettings = z.object({
  socket: z.string().min(1).default('/run/vpp/api.sock'),
  timeoutMs: z.int().positive().default(30_000),
});

type Settings = z.infer<typeof vppSettings>;

/** What `--vpp simulator` starts. A distribution that offers one binds it. */
export abstract class EmbeddedSimulator implements Service {
  abstract readonly socketPath: string;
  abstract start(): Promise<void>;
  abstract stop(): Promise<void>;
}

@injectable()
class VppConnection implements Service {
  readonly vpp: Vpp;
  private readonly simulator: EmbeddedSimulator | undefined;

  constructor(
    @inject(settingsOf(vppSettings)) { socket, timeoutMs }: Settings,
    @inject(Logger) private readonly logger: Logger,
    @inject(EmbeddedSimulator) @optional() simulator?: EmbeddedSimulator,
  ) {
    if (socket === 'simulator') {
      if (!simulator) throw new StartupError('this distribution has no simulator: add vppSimulatorModule to it');
      this.simulator = simulator;
    }
    this.vpp = new Vpp(this.simulator?.socketPath ?? socket, { timeoutMs });
  }

  async start(): Promise<void> {
    try {
      await this.simulator?.start();
      await this.vpp.connect();
      const { version } = await this.vpp.call(showVersion);
      this.logger.info(`connected to VPP ${version} at ${this.vpp.socketPath}`);
    } catch (error) {
      throw new StartupError((error as Error).message);
    }
  }

  async stop(): Promise<void> {
    await this.vpp.close();
    await this.simulator?.stop();
  }
}

/** Connects to VPP, and binds `Vpp` for plugins to inject. */
export const vppModule = definePlugin({
  name: 'vpp',
  settings: vppSettings,
  flags: [
    { usage: '--vpp <socket|simulator>', description: "VPP's API socket, or a built-in stand-in", setting: 'socket' },
  ],
  connections: [VppConnection],
  bindings: (bind) => bind(Vpp).toResolvedValue(({ vpp }: VppConnection) => vpp, [VppConnection]),
});
