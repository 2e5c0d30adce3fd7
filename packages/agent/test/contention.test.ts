import { expect, test } from '@jest/globals';
import { TestAgent } from '@yangcomb/testing';
import { fileURLToPath } from 'node:url';
import { Crowd } from '../../../bench/support/crowd.js';

const model = fileURLToPath(new URL('../../../bench/bench-list.yang', import.meta.url));

test('clients of both protocols that add to the same counters lose no update', async () => {
  const agent = await TestAgent.start([], { 'yang.modules': [model], 'restconf.https.enabled': false });
  const url = `http://127.0.0.1:${agent.port('restconf.http')}`;
  const crowd = new Crowd({ url, sshPort: agent.port('netconf.ssh') }, 8);
  try {
    await crowd.gather();
    await crowd.work(() => Math.min(...Object.values(crowd.increments)) < 6);
    expect(crowd.conflicts).toBeGreaterThan(0);
    expect(await crowd.lostUpdates()).toBe(0);

    await agent.restconf.put('/data/bench-list:items/item=0/value', { 'bench-list:value': `${crowd.expected[0] + 1}` });
    expect(await crowd.lostUpdates()).toBe(1);
  } finally {
    crowd.leave();
    await agent.stop();
  }
});
