import { afterEach, expect } from '@jest/globals';
import { routing } from '@yangcomb/routing';
import { TestAgent } from '@yangcomb/testing';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { frrRip } from '../../src/index.ts';
import { Vty } from '../../src/vty/vty.ts';

export const daemons = ['zebra', 'ripd', 'ripngd'];

const cleanUps = [];

export const afterTest = (cleanUp) => void cleanUps.unshift(cleanUp);

afterEach(async () => {
  const failures = [];
  for (const cleanUp of cleanUps.splice(0)) await (async () => cleanUp())().catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
});

/** Repeats `check` until it does not throw. It gives up before Jest does, so that the last failure is shown. */
export async function eventually(check) {
  const deadline = Date.now() + 55_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}

/** The daemons of a host with the interfaces lo, wan and lan. A subclass has `start(daemon)` and `kill(daemon)`. */
export class Frr {
  socketDir = temporaryFolder();

  async startAgent(settings = {}, plugins = []) {
    const agent = await TestAgent.start([routing, frrRip, ...plugins], {
      'frr-rip.socketDir': this.socketDir,
      ...settings,
    });
    afterTest(() => agent.stop());
    return agent;
  }

  /** As an operator would with vtysh. Returns the last reply. */
  async run(daemon, ...commands) {
    const vty = await Vty.open(join(this.socketDir, `${daemon}.vty`), 60_000);
    try {
      let reply;
      for (const command of ['enable', ...commands]) {
        reply = await vty.send(command);
        if (reply.status !== 0) throw new Error(`${daemon} refused "${command}": ${reply.text}`);
      }
      return reply.text;
    } finally {
      vty.close();
    }
  }

  configure(daemon, ...commands) {
    return this.run(daemon, 'configure terminal', ...commands, 'end');
  }

  /** The running configuration, as sorted lines such as `router rip: network wan`. */
  async lines(daemon) {
    const text = await this.run(daemon, 'show running-config');
    return [...text.matchAll(/^((?:router|interface) .*)\n((?: .*\n)*)/gm)]
      .flatMap(([, heading, body]) => [
        ...(heading.startsWith('router') ? [heading] : []),
        ...(body.match(/\S.*/g) ?? []).map((line) => `${heading}: ${line}`),
      ])
      .sort();
  }

  async allLines() {
    return [...(await this.lines('ripd')), ...(await this.lines('ripngd'))].sort();
  }

  async expectLines(lines) {
    expect(await this.allLines()).toEqual(lines.toSorted());
  }
}
