import { baseModules, startAgent, type Agent } from '@yangcomb/agent';
import { Endpoints } from '@yangcomb/core/host';
import type { ContainerModule, ServiceIdentifier } from 'inversify';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RestconfClient } from './restconf-client.ts';

/** By dotted key, such as `{ 'vpp.socket': 'simulator' }`. */
export type Settings = Readonly<Record<string, unknown>>;

const quietAndPrivate: Settings = {
  'log.level': 'silent',
  'access.failureDelayMs': 0,
  'restconf.http.port': 0,
  'restconf.https.port': 0,
  'netconf.ssh.port': 0,
  // A socket in the data folder would keep a test from copying that.
  'netconf.relay.enabled': false,
};

/** An agent inside the test's process, on free ports and with a data folder of its own. */
export class TestAgent {
  private constructor(
    private agent: Agent,
    private readonly launch: (changes: Settings) => Promise<Agent>,
    private readonly folder: string,
  ) {}

  /** `modules` are added to the base modules. */
  static async start(modules: readonly ContainerModule[], settings: Settings = {}): Promise<TestAgent> {
    const folder = await mkdtemp(join(tmpdir(), 'yangcomb-'));
    const launch = (changes: Settings): Promise<Agent> =>
      startAgent([...baseModules, ...modules], { ...quietAndPrivate, 'data.dir': folder, ...settings, ...changes });
    try {
      return new TestAgent(await launch({}), launch, folder);
    } catch (error) {
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }

  get restconf(): RestconfClient {
    return new RestconfClient(`http://127.0.0.1:${this.port('restconf.http')}/restconf`);
  }

  /** The port of a listener, by the key of its settings. */
  port(listener: string): number {
    const endpoint = this.get(Endpoints).get(listener);
    if (!endpoint) throw new Error(`${listener} is not listening`);
    return endpoint.port;
  }

  /** Anything that a module binds. */
  get<T>(identifier: ServiceIdentifier<T>): T {
    return this.agent.get(identifier);
  }

  /** Stops the agent, and starts another on the same data, with some settings changed. */
  async restart(changes: Settings = {}): Promise<void> {
    await this.agent.stop();
    this.agent = await this.launch(changes);
  }

  /** Also removes the data folder. */
  async stop(): Promise<void> {
    await this.agent.stop();
    await rm(this.folder, { recursive: true, force: true });
  }
}
