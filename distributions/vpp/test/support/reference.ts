import { afterAll, expect } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { TestAgent } from '@yangcomb/testing';
import { Vpp, vppModule } from '@yangcomb/vpp';
import { VppSimulator } from '@yangcomb/vpp-sim';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stateOf } from '../../../../packages/vpp-sim/test/support/whole.ts';
import { replaceIn, succeeding } from '../../../../test/support/lifecycle.ts';
import { nics } from '../../../../test/support/vpp.ts';
import { plugins } from '../../src/plugins.ts';
import { replacing } from './configuration.ts';
import { addForeign } from './foreign.ts';

export const lean = { 'restconf.https.enabled': false, 'netconf.ssh.enabled': false };

const simulator = new VppSimulator({ nics });
let folder, agent;

afterAll(async () => {
  await agent?.stop();
  await simulator.close();
  if (folder) rmSync(folder, { recursive: true });
});

/** The state of a fresh simulator that has got a configuration in one commit, without a fault. */
export async function referenceFor(configuration, foreignKinds) {
  folder ??= mkdtempSync(join(tmpdir(), 'yangcomb-'));
  const socket = join(folder, 'vpp.sock');
  if (agent) await succeeding(replaceIn(agent, {}));
  await simulator.close();
  const reconnected = agent && once(agent.get(Reconciler), 'reconciled');
  await simulator.listen(socket);
  await reconnected;
  agent ??= await TestAgent.start([vppModule, ...plugins], { ...lean, 'vpp.socket': socket });

  const client = new Vpp(socket);
  await client.connect();
  try {
    await addForeign(client, foreignKinds);
    expect(await agent.restconf.request(...replacing(configuration))).toMatchObject({ text: '', status: 204 });
    return await stateOf(client);
  } finally {
    await client.close();
  }
}
