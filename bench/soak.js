import { listModel, withAgent } from './support/agent.js';
import { Crowd } from './support/crowd.js';
import { inTurn, range, report } from './support/figures.js';
import { Restconf } from './support/restconf.js';

const clients = 200;
const durationMs = 60_000;
/** Enough to fill the history and the replay log, and to have the hot code compiled. */
const warmUpCommits = 2000;

/** In MB. The agent gets a signal and a request in either order, so the least of a few readings counts. */
async function memoryOf(agent) {
  const client = new Restconf(agent.url);
  const readings = await inTurn(range(3), async () => {
    agent.collectGarbage();
    return /^nodejs_heap_size_used_bytes (\d+)/m.exec((await client.send('GET', '/metrics')).text)[1] / 1e6;
  });
  client.close();
  return { heap: Math.min(...readings), resident: agent.memory.resident };
}

async function measure(agent, crowd) {
  await crowd.gather();
  await crowd.work(() => crowd.commits < warmUpCommits);
  const before = await memoryOf(agent);
  const { commits, conflicts, restconf, netconf } = { ...crowd, ...crowd.increments };
  const end = performance.now() + durationMs;
  await crowd.work(() => performance.now() < end);
  const after = await memoryOf(agent);

  report(`${clients} clients for a minute: commits`, crowd.commits - commits, '');
  report('  of those, to shared counters under an entity tag', crowd.increments.restconf - restconf, '');
  report('  of those, to shared counters under the lock', crowd.increments.netconf - netconf, '');
  report('  attempts refused for a lock or an entity tag', crowd.conflicts - conflicts, '');
  report('  lost updates', await crowd.lostUpdates(), '', { atMost: 0 });
  report('  growth of the live heap', after.heap - before.heap, 'MB', { atMost: 2 });
  report('  resident memory before', before.resident, 'MB');
  report('  resident memory after', after.resident, 'MB');
}

export async function soak() {
  await withAgent('minimal', listModel, async (agent) => {
    await agent.stop();
    await agent.start({ canCollect: true });
    const crowd = new Crowd(agent, clients);
    await measure(agent, crowd).finally(() => crowd.leave());
    await agent.stop();
    await agent.start();
    report('  lost updates after a restart', await crowd.lostUpdates(), '', { atMost: 0 });
  });
}
