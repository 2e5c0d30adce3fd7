import { definePlugin, Logger, settingsOf, StartupError } from '@yangcomb/core';
import { EmbeddedSimulator } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { AddedFeatures } from './extension.ts';
import { VppSimulator } from './simulator.ts';

const simulatorSettings = z.object({ nics: z.array(z.string()).default([]) });

const notice = 'this is a VPP simulator: it keeps configuration and forwards no packets';

@injectable()
class PrivateSimulator extends EmbeddedSimulator {
  readonly socketPath = join(tmpdir(), `yangcomb-${randomBytes(6).toString('hex')}`, 'api.sock');
  private readonly simulator: VppSimulator;

  constructor(
    @inject(settingsOf(simulatorSettings)) settings: z.infer<typeof simulatorSettings>,
    @inject(AddedFeatures) { features }: AddedFeatures,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
    this.simulator = new VppSimulator({ ...settings, features });
  }

  async start(): Promise<void> {
    await mkdir(dirname(this.socketPath), { mode: 0o700 });
    await this.simulator.listen(this.socketPath);
    this.logger.warn(notice);
  }

  async stop(): Promise<void> {
    await this.simulator.close();
    await rm(dirname(this.socketPath), { recursive: true, force: true });
  }
}

async function serve([socket = '', ...nics]: readonly string[], { features }: AddedFeatures): Promise<void> {
  const simulator = new VppSimulator({ nics, features });
  await simulator.listen(socket).catch((error: unknown) => {
    throw new StartupError((error as Error).message);
  });
  const signal = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  console.log(`listening on ${socket}; ${notice}`);
  await signal;
  await simulator.close();
}

/** Adds `--vpp simulator` and the command `vpp-sim` to a distribution. */
export const vppSimulatorModule = definePlugin({
  name: 'vpp-sim',
  settings: simulatorSettings,
  services: [AddedFeatures],
  commands: [
    {
      usage: 'vpp-sim <socket> [nics...]',
      description: 'run the VPP simulator as its own process',
      run: (args, get) => serve(args, get(AddedFeatures)),
    },
  ],
  bindings: (bind) => bind(EmbeddedSimulator).to(PrivateSimulator).inSingletonScope(),
});
