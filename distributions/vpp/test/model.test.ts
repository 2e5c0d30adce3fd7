// MODEL_SEEDS=1000 runs that many seeds, and MODEL_FIRST_SEED says from which.
import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { timeoutMs, timeOutsOver } from '../../../test/support/time-outs.ts';
import { nics, TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from '../src/plugins.ts';
import { configurationOf } from './support/configuration.ts';
import { Inspector } from './support/dataplane.ts';
import { disturb, faultNames } from './support/faults.ts';
import { foreignKinds } from './support/foreign.ts';
import { Editor } from './support/model.ts';
import { Random } from './support/random.ts';
import { lean } from './support/reference.ts';
import { settled } from './support/settled.ts';

const { MODEL_SEEDS = 20, MODEL_FIRST_SEED = 1 } = process.env;
const seeds = Array.from({ length: Number(MODEL_SEEDS) }, (_, index) => Number(MODEL_FIRST_SEED) + index);
const stepsPerSeed = 6;

/** Beside a sub-interface, VPP can get into a state in which it takes no NSH map, and the agent then says this. */
const nshLimit = 'restart VPP first';

const tally = {};

class Run {
  trail = [];
  /** Whether a fault has struck since the agent last settled. */
  #isDisturbed = false;

  constructor(seed) {
    this.random = new Random(seed);
    this.isOftenKilled = seed % 5 === 0;
    this.editor = new Editor(this.random, nics);
  }

  async start() {
    this.vpp = await TestVpp.start({ nics });
    this.agent = await this.vpp.startAgent(plugins, { ...lean, 'vpp.timeoutMs': timeoutMs, 'reconcile.retryMs': 10 });
    await settled(this.agent.restconf);
    this.acknowledged = await configurationOf(this.agent.restconf);
    this.inspector = new Inspector(this.vpp, nics, this.random.some(foreignKinds));
    await this.inspector.addForeign();
  }

  /** A few things happen in a row, without the agent getting the time to recover in between. */
  async step() {
    const { random, vpp, agent } = this;
    for (let count = 1 + random.below(3); count > 0; count--) {
      if (random.oneIn(2)) disturb(vpp.proxy, random, (fault, request) => this.#note(fault, request));
      const roll = random.below(20);
      if (roll === 0) await this.#restartVpp();
      else if (roll === 1) await this.#restartAgent();
      else if (roll < (this.isOftenKilled ? 16 : 5)) await this.#kill();
      else await this.#edit();
    }
    vpp.proxy.onRequest = () => undefined;
    await timeOutsOver();
    await vpp.proxy.connected();
    await settled(agent.restconf, (report) => report.includes(nshLimit) && this.#restartVppAsTold());
    this.#isDisturbed = false;
    this.trail.push('settled');
    expect(await configurationOf(agent.restconf)).toEqual(this.acknowledged);
    await this.inspector.expectOnly(this.acknowledged);
  }

  async #edit() {
    const { request, after, isPossible } = this.editor.edit(this.acknowledged);
    this.trail.push(JSON.stringify(request));
    const { status, text } = await this.agent.restconf.request(...request);
    this.trail.push(`${status} ${text}`);
    if (status < 300) {
      this.#count('acknowledged commit');
      this.acknowledged = after;
      expect(isPossible).toBe(true);
    } else if (text.includes('in doubt')) {
      if (/in doubt[^"]*VPP refused/.test(text)) this.#count('refusal of an undo');
      if (text.includes('did not answer')) this.#count('commit timed out');
      if (text.includes('Lost the connection')) this.#count('commit cut short');
    }
    if (isPossible && !this.#isDisturbed && !text.includes(nshLimit)) expect(status).toBeLessThan(300);
  }

  async #restartVpp() {
    this.#note('dataplane restart');
    await this.vpp.replace(async () => {
      if (this.random.oneIn(2)) await this.#edit();
      await this.inspector.addForeign();
    });
  }

  async #restartVppAsTold() {
    this.trail.push(nshLimit);
    await this.vpp.replace(() => this.inspector.addForeign());
    await this.vpp.proxy.connected();
    await this.agent.get(Reconciler).reconcile();
  }

  async #restartAgent() {
    this.#note('agent restart');
    await this.vpp.restartAgent(this.agent);
  }

  async #kill() {
    const before = this.acknowledged;
    // What becomes of the edit once the proxy has closed is as good as a fault.
    this.#isDisturbed = true;
    if (
      !(await this.vpp.killAgent(this.agent, 1 + this.random.below(this.random.pick([5, 20, 60, 120])), () =>
        this.#edit(),
      ))
    )
      return;
    this.#note('agent kill');
    // An answer from a dead agent counts for nothing.
    const found = await configurationOf(this.agent.restconf);
    expect([before, this.acknowledged]).toContainEqual(found);
    this.acknowledged = found;
  }

  #note(fault, request = '') {
    this.#isDisturbed = true;
    this.trail.push(`${fault} ${request}`);
    this.#count(fault);
  }

  #count(event) {
    tally[event] = (tally[event] ?? 0) + 1;
  }
}

test.each(seeds)('configuration and dataplane agree after each step of seed %i', async (seed) => {
  const run = new Run(seed);
  await run.start();
  try {
    for (let count = 0; count < stepsPerSeed; count++) await run.step();
  } catch (cause) {
    throw new Error(`seed ${seed} failed after:\n${run.trail.join('\n')}\n`, { cause });
  }
});

test('each kind of fault has struck', () => {
  if (process.env.MODEL_SEEDS) console.log(tally);
  const others = [
    'refusal of an undo',
    'commit cut short',
    'commit timed out',
    'dataplane restart',
    'agent restart',
    'agent kill',
  ];
  expect(Object.keys(tally).sort()).toEqual([...faultNames, ...others, 'acknowledged commit'].sort());
});
