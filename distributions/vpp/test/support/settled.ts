import { setTimeout } from 'node:timers/promises';

const patienceMs = 20_000;

/** Resolves once the agent reports its connection up, and no problem. Until then, `onReport` gets what it says. */
export async function settled(restconf, onReport) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const { json, text } = await restconf.get('/data/yangcomb-agent:agent?fields=connections;problems');
    const { connections, problems } = json['yangcomb-agent:agent'];
    if (connections.connection[0].status === 'up' && !problems?.problem) return;
    if (Date.now() > deadline) throw new Error(`the agent does not settle: ${text}`);
    await onReport?.(text);
    await setTimeout(5);
  }
}
