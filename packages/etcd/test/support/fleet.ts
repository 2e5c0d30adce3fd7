import { afterEach, expect } from '@jest/globals';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { run, start } from '../../../../distributions/minimal/test/support/process.ts';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { Client } from '../../../netconf/test/support/client.ts';
import { Members } from './members.js';

const program = fileURLToPath(new URL('../../../../distributions/vpp/dist/main.js', import.meta.url));
const clusters = [];

afterEach(() => Promise.all(clusters.splice(0).map((members) => members.kill())));

/** Runs `check` until it no longer throws. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; ; await setTimeout(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const domains = (...names) => ({ 'v3po:bridge-domains': { 'bridge-domain': names.map((name) => ({ name })) } });

export const domainKey = (owner, name) => `/yangcomb/${owner}/v3po:bridge-domains/bridge-domain=${name}`;

/** Locks running over NETCONF. Resolves with the way to let go. */
export async function lock(agent) {
  const client = await (
    await Client.connect(Number(/netconf\.tcp listens on \S+:(\d+)/.exec(agent.stdout)[1]))
  ).greet();
  expect(await client.call('<lock><target><running/></target></lock>')).toBe('<ok/>');
  return () => client.stream.destroy();
}

/** Those that the agent's VPP has. */
export async function domainsOf(agent) {
  const { json } = await agent.restconf.get('/ds/ietf-datastores:operational/v3po:bridge-domains');
  return (json['v3po:bridge-domains']?.['bridge-domain'] ?? []).map(({ name }) => name).sort();
}

const optionsOf = (settings) => Object.entries(settings).flatMap(([key, value]) => ['-o', `etcd.${key}=${value}`]);

/** A cluster of etcd, and real processes of the vpp distribution that use it. `settings` are those under `etcd`. */
export class Fleet {
  folder = temporaryFolder();

  static async start(size, options?) {
    const fleet = new Fleet();
    clusters.push((fleet.etcd = await Members.in(fleet.folder, size, options)));
    await fleet.etcd.start();
    return fleet;
  }

  get options() {
    const env = {
      YANGCOMB_ETCD_ENDPOINTS: this.etcd.endpoints,
      // A killed agent leaves its simulator's folder behind.
      TMPDIR: this.folder,
      // gRPC gives an IP address as the server's name in TLS, and Node warns of that.
      NODE_OPTIONS: '--disable-warning=DEP0123',
      no_grpc_proxy: '127.0.0.1',
    };
    return { program, env };
  }

  agent(name, settings = {}) {
    const folder = join(this.folder, name);
    mkdirSync(folder, { recursive: true });
    return start(
      folder,
      [
        '--vpp',
        'simulator',
        ...['log.level=debug', 'netconf.tcp.enabled=true'].flatMap((each) => ['-o', each]),
        ...optionsOf({ name, ...settings }),
      ],
      this.options,
    );
  }

  apply(data, args, settings = {}) {
    writeFileSync(join(this.folder, 'file.json'), JSON.stringify(data));
    return run(this.folder, ['fleet', 'apply', 'file.json', ...args, ...optionsOf(settings)], this.options);
  }

  status(settings = {}) {
    return run(this.folder, ['fleet', 'status', ...optionsOf(settings)], this.options);
  }

  /** By agent. */
  async statuses(...flags) {
    const { kvs = [] } = JSON.parse(
      await this.etcd.etcdctl([...flags, 'get', '--prefix', '/yangcomb/status/', '-w', 'json']),
    );
    return Object.fromEntries(kvs.map(({ key, value }) => [atob(key).split('/').at(-1), JSON.parse(atob(value))]));
  }

  async revision() {
    return JSON.parse(await this.etcd.etcdctl(['get', 'any', '-w', 'json'])).header.revision;
  }
}
