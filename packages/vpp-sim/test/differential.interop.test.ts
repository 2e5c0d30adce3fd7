import { describe, expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { areas } from './support/areas/index.ts';
import { connected, outcome, simulated } from './support/simulated.ts';
import { comparable, forgetHistory, removeEverything, stateOf, wouldCrash } from './support/whole.ts';

const { VPP_SOCKET, VPP_SEEDS = '5' } = process.env;
const seeds = Array.from({ length: Number(VPP_SEEDS) }, (_, index) => index + 1);
const operationsPerSeed = 300;
/** More than one seed's operations create. */
const maxObjects = 64;

/** Each area is tried among those that it builds on. */
const trials = {
  devices: [],
  ip: ['devices'],
  switching: ['devices'],
  routing: ['devices', 'ip'],
  acl: ['devices'],
  nat: ['devices', 'ip'],
  lisp: ['devices', 'ip'],
  nsh: ['devices'],
};

const requestsOf = (area) =>
  fc.oneof(
    ...areas[area].operations.map(([weight, name, fields]) => ({
      weight,
      arbitrary: fc.tuple(fc.constant(api[name]), fields),
    })),
  );

/** Sends an operation, and returns its answer, the events that it caused and all the state that it left. */
async function observe(vpp, binding, fields) {
  const events = [];
  const stop = vpp.on(api.swInterfaceEvent, (event) => events.push(event));
  const answer = comparable(await outcome(vpp, binding, fields));
  const state = await stateOf(vpp);
  stop();
  return { answer, events, ...state };
}

(VPP_SOCKET ? describe : describe.skip).each(Object.entries(trials))(
  '%s on the real VPP at VPP_SOCKET',
  (area, bases) => {
    test.each(seeds)('the simulator answers random operations alike (seed %i)', async (seed) => {
      const real = await connected(VPP_SOCKET);
      const simulator = await simulated();
      // Checked before anything is changed: what the test removes afterwards must be its own.
      expect(await stateOf(real)).toEqual(await stateOf(simulator));

      const operations = fc.oneof(...[area, area, ...bases].map(requestsOf));
      try {
        await forgetHistory(real, maxObjects);
        for (const [step, [binding, fields]] of fc.sample(operations, { seed, numRuns: operationsPerSeed }).entries()) {
          if (await wouldCrash(simulator, binding, fields)) continue;
          const [expected, actual] = await Promise.all([real, simulator].map((vpp) => observe(vpp, binding, fields)));
          const operation = `${step}: ${binding.request.name} ${JSON.stringify(fields)}`;
          expect({ [operation]: actual }).toEqual({ [operation]: expected });
        }
      } finally {
        await removeEverything(real);
      }
    });
  },
);
