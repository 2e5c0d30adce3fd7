import { afterEach, expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { TestAgent } from '@yangcomb/testing';
import { Vpp, vppModule } from '@yangcomb/vpp';
import { VppSimulator } from '@yangcomb/vpp-sim';
import * as api from '@yangcomb/vpp/api';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFresh, removeEverything, stateOf } from '../../packages/vpp-sim/test/support/whole.ts';
import { VppProxy } from '../../packages/vpp/test/support/proxy.ts';
import { temporaryFolder } from './temporary.ts';

const { VPP_SOCKET } = process.env;

/** For what needs a NIC. */
export const simulatorTest = VPP_SOCKET ? test.skip : test;

/** Those for a test that can do without. */
export const nics = VPP_SOCKET ? [] : ['GigabitEthernet0/8/0', 'GigabitEthernet0/9/0'];

const cleanUps = [];

afterEach(async () => {
  const failures = [];
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp().catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
});

/** An empty VPP for one test: the real one at `VPP_SOCKET`, or else a simulator. Agents reach it through `proxy`. */
export class TestVpp {
  #folder = temporaryFolder();
  #data = join(this.#folder, 'data');
  #simulator;
  /** A client of the test's own, to act behind the agent's back. */
  client = new Vpp(VPP_SOCKET ?? join(this.#folder, 'vpp.sock'));
  proxy = new VppProxy(join(this.#folder, 'proxy.sock'), this.client.socketPath);

  static async start(simulatorOptions) {
    const vpp = new TestVpp();
    if (!VPP_SOCKET) vpp.#simulator = new VppSimulator(simulatorOptions);
    await vpp.#boot();
    cleanUps.push(() => vpp.#shutDown());
    await vpp.proxy.listen();
    return vpp;
  }

  async startAgent(plugins, settings = {}) {
    const agent = await TestAgent.start([vppModule, ...plugins], { ...this.#settings, ...settings });
    cleanUps.push(() => agent.stop());
    return agent;
  }

  /** On the data that the last agent had, also if that was killed. */
  restartAgent(agent) {
    return agent.restart(this.#settings);
  }

  /** VPP comes back empty, and after `meanwhile`, on a new socket. A real VPP is only emptied. */
  async replace(meanwhile, proxyOptions) {
    await this.#shutDown();
    await this.#boot();
    await meanwhile?.();
    await this.proxy.listen(proxyOptions);
  }

  /** Replaces VPP, and resolves with what the agent then did. */
  async restart(agent, proxyOptions) {
    let reconciled;
    await this.replace(() => void (reconciled = once(agent.get(Reconciler), 'reconciled')), proxyOptions);
    return (await reconciled)[0];
  }

  /**
   * Does to the agent what SIGKILL would, just before write number `count` of `action`: VPP hears no more of it, and
   * the next agent starts on the data folder as it was at that moment. Returns false if there was no such write.
   */
  async killAgent(agent, count, action) {
    let closed;
    this.proxy.requests = [];
    this.proxy.onWrite = (_name, number) => {
      if (number !== count) return;
      const survivor = temporaryFolder();
      cpSync(this.#data, survivor, { recursive: true });
      this.#data = survivor;
      closed = this.proxy.close();
    };
    await action();
    this.proxy.onWrite = () => undefined;
    if (!closed) return false;
    await closed;
    // Elsewhere, so that the agent that is supposed to be dead cannot come back.
    this.proxy.path = join(temporaryFolder(), 'proxy.sock');
    await this.proxy.listen();
    await this.restartAgent(agent);
    return true;
  }

  async cli(cmd) {
    return (await this.client.call(api.cliInband, { cmd })).reply;
  }

  /** All that VPP has, but for what it leaves to chance. */
  state() {
    return stateOf(this.client);
  }

  get #settings() {
    return { 'vpp.socket': this.proxy.path, 'data.dir': this.#data };
  }

  async #boot() {
    await this.#simulator?.listen(this.client.socketPath);
    await this.client.connect();
    if (VPP_SOCKET && !isFresh(await this.state())) {
      await this.client.close();
      throw new Error('The VPP at VPP_SOCKET must have only local0, because the tests remove all else');
    }
  }

  async #shutDown() {
    await this.proxy.close();
    if (VPP_SOCKET) await removeEverything(this.client);
    await this.client.close();
    await this.#simulator?.close();
  }
}

/** The status of a RESTCONF reply and its first error, in either dialect. */
export function refusal({ status, json }) {
  const error = (json?.errors ?? json?.['ietf-restconf:errors'])?.error[0];
  return { status, tag: error?.['error-tag'], path: error?.['error-path'], message: error?.['error-message'] };
}

/** Sends the requests of a Postman collection in order, and runs the checks in their scripts. */
export async function replay(file, agent) {
  const { item: items } = JSON.parse(readFileSync(file, 'utf8'));
  for (const { name, request, event } of items) {
    const headers = Object.fromEntries(request.header.map(({ key, value }) => [key, value]));
    const path = request.url.replace('{{restconf}}', '');
    const { status, text } = await agent.restconf.request(request.method, path, request.body?.raw, headers);
    const pm = {
      test: (_title, check) => check(),
      expect: (actual) => ({ to: { include: (part) => expect(`${name}: ${actual}`).toContain(part) } }),
      response: {
        text: () => text,
        to: { have: { status: (wanted) => expect({ name, status, text }).toEqual({ name, status: wanted, text }) } },
      },
    };
    new Function('pm', event[0].script.exec.join('\n'))(pm);
  }
}
