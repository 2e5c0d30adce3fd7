import { setTimeout } from 'node:timers/promises';
import { listModel, withAgent } from './support/agent.js';
import { medians, report, timed } from './support/figures.js';
import { Restconf } from './support/restconf.js';
import { writeItems } from './support/workload.js';

const idleMs = 15_000;

/** A first start also makes the host key and the certificate, so it is a later one that counts. */
async function restart(agent) {
  await agent.stop();
  return { ms: await timed(() => agent.start()) };
}

export async function start({ runs, vpp = 'simulator' }) {
  const distributions = [
    ['minimal', [], 100],
    ['vpp', ['--vpp', vpp], 120],
  ];
  for (const [name, args, atMost] of distributions) {
    await withAgent(name, args, async (agent) => {
      report(`start ${name}, empty`, (await medians(runs, () => restart(agent))).ms, 'ms', { atMost: 1000 });
      await setTimeout(idleMs);
      report(`resident memory of ${name}, idle`, agent.memory.resident, 'MB', { atMost });
    });
  }
  await withAgent('minimal', listModel, async (agent) => {
    const client = new Restconf(agent.url);
    await writeItems(client, 100_000);
    client.close();
    report('start with 100,000 entries', (await medians(runs, () => restart(agent))).ms, 'ms', { atMost: 3000 });
    report('  its peak memory', agent.memory.peak, 'MB', { atMost: 300 });
  });
}
