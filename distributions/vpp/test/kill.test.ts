// KILLS=200 kills the agent of each distribution that many times.
import { expect, test } from '@jest/globals';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { nics, TestVpp } from '../../../test/support/vpp.ts';
import { listeners, start, Yangcomb } from '../../minimal/test/support/process.ts';
import { configurationOf, listNames } from './support/configuration.ts';
import { Inspector } from './support/dataplane.ts';
import { Editor } from './support/model.ts';
import { Random } from './support/random.ts';
import { settled } from './support/settled.ts';
import * as tutorial from './support/tutorial.ts';

const repeatableKills = 3;
const kills = Number(process.env.KILLS ?? repeatableKills);
/** Beside sub-interfaces, a changed NSH map can call for a restart of VPP, which is left to the model test. */
const lists = listNames.filter((list) => list !== 'nshMaps');

/**
 * Sends one edit after the other until the agent is dead. Returns the last configuration that it has acknowledged, and
 * the one that it has not answered for, unless that is impossible.
 */
async function writeUntilKilled(agent, editor, configuration, proxy) {
  for (let acknowledged = configuration; ;) {
    const { request, after, isPossible } = editor.edit(acknowledged);
    proxy.requests = [];
    const reply = await agent.restconf.request(...request).catch((error) => {
      if (!agent.child.killed) throw error;
    });
    if (!reply) return { acknowledged, unanswered: isPossible ? after : acknowledged };
    expect({ ...reply, succeeded: reply.status < 300 }).toMatchObject({ succeeded: isPossible });
    if (isPossible) acknowledged = after;
  }
}

/** Kills the agent when VPP gets the write with that number, or a while later. */
function killAfterWrite(agent, proxy, number, delayMs) {
  const kill = () => void agent.stop('SIGKILL');
  let count = 0;
  proxy.onWrite = () => {
    if (++count !== number) return;
    if (delayMs === undefined) kill();
    else setTimeout(kill, delayMs);
  };
}

test.each([
  ['vpp', { configurationOf, Editor, Inspector }],
  ['tutorial', tutorial],
])(
  'SIGKILL loses no acknowledged commit of the %s distribution, and leaves none half there',
  async (distribution, { configurationOf, Editor, Inspector }) => {
    const vpp = await TestVpp.start({ nics });
    const { proxy } = vpp;
    const random = new Random(distribution);
    const [editor, inspector] = [new Editor(random, nics, lists), new Inspector(vpp, nics)];
    const folder = temporaryFolder();
    const args = ['--vpp', proxy.path, '--data-dir', join(folder, 'data')];
    const options = { program: fileURLToPath(new URL(`../../${distribution}/dist/main.js`, import.meta.url)) };
    const tally = { kills, insideCommit: 0, storedButUnanswered: 0, repaired: 0, killedAgainInRepair: 0 };

    let agent = await start(folder, args, options);
    let configuration = await configurationOf(agent.restconf);
    await inspector.addForeign();
    for (let round = 0; round < kills; round++) {
      // The first kills come at a write, so they can be repeated. The others fall where they may.
      if (round < repeatableKills) killAfterWrite(agent, proxy, 10 + 25 * round);
      else killAfterWrite(agent, proxy, 10, random.below(150));
      const { acknowledged, unanswered } = await writeUntilKilled(agent, editor, configuration, proxy);
      await agent.ended;
      if (proxy.writes.length > 0) tally.insideCommit++;

      proxy.requests = [];
      if (random.oneIn(4)) {
        const second = new Yangcomb(folder, ['start', ...listeners, ...args], options);
        killAfterWrite(second, proxy, 1 + random.below(3));
        await second.printed('started successfully').catch((error) => {
          if (!second.child.killed) throw error;
          tally.killedAgainInRepair++;
        });
        await second.stop('SIGKILL');
      }
      proxy.onWrite = () => undefined;
      agent = await start(folder, args, options);
      await settled(agent.restconf);
      if (proxy.writes.length > 0) tally.repaired++;

      configuration = await configurationOf(agent.restconf);
      expect([acknowledged, unanswered]).toContainEqual(configuration);
      if (!isDeepStrictEqual(structuredClone(configuration), structuredClone(acknowledged)))
        tally.storedButUnanswered++;
      await inspector.expectOnly(configuration);
    }
    if (process.env.KILLS) console.log(distribution, tally);
    expect(tally.insideCommit).toBeGreaterThan(0);
  },
  kills * 60_000,
);
