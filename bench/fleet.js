import { Etcd3 } from 'etcd3';
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Members } from '../packages/etcd/test/support/members.js';
import { withAgent } from './support/agent.js';
import { medians, range, report, timed } from './support/figures.js';
import { Restconf } from './support/restconf.js';

const fleetSizes = [10, 50];
const changeSizes = [1, 100];
const limitMs = 120_000;

/** Three members on loopback. */
async function withCluster(use) {
  const folder = mkdtempSync(join(tmpdir(), 'yangcomb-bench-'));
  const members = await Members.in(folder, 3);
  const client = new Etcd3({ hosts: members.endpoints.split(',') });
  try {
    await members.start();
    await use(client, members.endpoints);
  } finally {
    client.close();
    await members.kill();
    rmSync(folder, { recursive: true });
  }
}

/** Each is a process with a simulator of its own. */
function withFleet(size, endpoints, use, agents = []) {
  if (agents.length === size) return use(agents);
  const settings = [`etcd.endpoints=${endpoints}`, `etcd.name=agent${agents.length}`, 'etcd.groups=all'];
  const args = ['--vpp', 'simulator', ...settings.flatMap((setting) => ['-o', setting])];
  return withAgent('vpp', args, (agent) => withFleet(size, endpoints, use, [...agents, agent]));
}

/** Until so many agents say that they have applied the revision. */
async function converged(client, size, revision) {
  for (const end = performance.now() + limitMs; performance.now() < end; await setTimeout(5)) {
    const statuses = Object.values(await client.getAll().prefix('/yangcomb/status/').json());
    if (statuses.filter(({ applied }) => applied >= revision).length === size) return;
  }
  throw new Error(`the agents have not applied revision ${revision} within ${limitMs} ms`);
}

/** In one transaction. Resolves with its revision. */
async function addDomains(client, names) {
  const success = names.map((name) => ({
    request_put: {
      key: Buffer.from(`/yangcomb/groups/all/v3po:bridge-domains/bridge-domain=${name}`),
      value: Buffer.from(JSON.stringify({ 'v3po:bridge-domain': [{ name }] })),
    },
  }));
  return Number((await client.kv.txn({ success })).header.revision);
}

async function domainsInVpp(agent) {
  const client = new Restconf(agent.url);
  const { text } = await client.send('GET', '/restconf/ds/ietf-datastores:operational/v3po:bridge-domains');
  client.close();
  return JSON.parse(text)['v3po:bridge-domains']['bridge-domain'].length;
}

async function measure(client, agents, runs) {
  let total = 0;
  async function rollOut(count) {
    const names = range(count).map(() => `d${total++}`);
    return { ms: await timed(async () => converged(client, agents.length, await addDomains(client, names))) };
  }
  // This one also waits for the agents to connect.
  await rollOut(1);
  for (const count of changeSizes) {
    const { ms } = await medians(runs, () => rollOut(count));
    report(`${agents.length} agents converge on ${count} new bridge domain${count > 1 ? 's' : ''}`, ms, 'ms');
  }
  for (const agent of agents) assert.equal(await domainsInVpp(agent), total);
}

/** From sending a transaction to etcd until every agent's status has it. It needs `etcd` on the PATH. */
export async function fleet({ runs }) {
  process.env.no_grpc_proxy = '127.0.0.1';
  for (const size of fleetSizes) {
    await withCluster((client, endpoints) => withFleet(size, endpoints, (agents) => measure(client, agents, runs)));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await fleet({ runs: 3 });
