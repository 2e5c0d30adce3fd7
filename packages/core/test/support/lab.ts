import { afterEach, jest } from '@jest/globals';
import { Logger } from '@yangcomb/core';
import { DataFolder, Datastore, Reconciler } from '@yangcomb/core/host';
import { decodeJson, encodeJson, InstancePath } from '@yangcomb/data';
import { TestAgent } from '@yangcomb/testing';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { Dataplane } from './dataplane.ts';
import { labPlugin } from './plugin.ts';

export const alice = { user: 'alice', protocol: 'test', id: 1, trust: 'full' };
export const bob = { user: 'bob', protocol: 'test', id: 2, trust: 'full' };

const agents = [];

afterEach(async () => {
  for (const agent of agents.splice(0)) await agent.stop();
});

/** An agent that is stopped after the test. */
export async function startAgent(modules, settings) {
  agents.push(await TestAgent.start(modules, settings));
  return agents.at(-1);
}

export async function until(condition) {
  const deadline = Date.now() + 20_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`it never came true: ${condition}`);
    await setTimeout(2);
  }
}

/** What a promise is rejected with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('it has succeeded')),
    (error) => error,
  );

/** An agent with the test plugin, and its dataplane. Data is the content of the container `lab`, in JSON. */
export class Lab {
  static async start({ dataplane = new Dataplane(), settings, modules = [], ...plugin } = {}) {
    const agent = await startAgent([labPlugin(dataplane, plugin), ...modules], settings);
    return Object.assign(new Lab(), { agent, dataplane });
  }

  /** Begins with some configuration, and no calls on record. */
  static async with(data, options) {
    const lab = await Lab.start(options);
    await lab.merge(data);
    lab.dataplane.takeCalls();
    return lab;
  }

  get datastore() {
    return this.agent.get(Datastore);
  }

  get reconciler() {
    return this.agent.get(Reconciler);
  }

  get root() {
    return InstancePath.root(this.datastore.schema);
  }

  get config() {
    return this.dataOf(this.datastore.running);
  }

  treeOf(data) {
    return decodeJson({ 'lab:lab': data }, this.root, {});
  }

  dataOf(tree) {
    return JSON.parse(encodeJson(tree, this.datastore.schema))['lab:lab'] ?? {};
  }

  edits(operation, data) {
    return () => [{ operation, path: this.root, content: this.treeOf(data) }];
  }

  /** Resolves with the writes that it took. */
  async merge(data, options, operation = 'merge') {
    await this.datastore.commit(this.edits(operation, data), alice, options);
    return this.dataplane.takeCalls();
  }

  replace(data, options) {
    return this.merge(data, options, 'replace');
  }

  async names() {
    const { json } = await this.agent.restconf.get('/data/naming-context:contexts');
    const [scope] = json['naming-context:contexts']?.['naming-context'] ?? [];
    return Object.fromEntries(scope?.mappings.mapping.map(({ name, index }) => [name, index]) ?? []);
  }

  /** Resolves with the outcome of the next reconcile. */
  async reconciled() {
    return (await once(this.reconciler, 'reconciled'))[0];
  }

  /** Collects the messages that are logged from now on. */
  log() {
    const messages = [];
    jest.spyOn(this.agent.get(Logger), 'write').mockImplementation((_, message) => messages.push(message));
    return messages;
  }

  /** Another agent, on the files and the dataplane as they would be if this one were killed now. */
  afterKill(plugin) {
    const folder = temporaryFolder();
    cpSync(this.agent.get(DataFolder).path, folder, { recursive: true });
    const dataplane = new Dataplane();
    for (const [id, { value, needs }] of this.dataplane.objects) dataplane.add(id, value, needs);
    return Lab.start({ ...plugin, dataplane, settings: { 'data.dir': folder } });
  }
}
