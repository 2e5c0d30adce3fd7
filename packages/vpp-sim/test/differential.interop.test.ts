import { describe, expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { comparable } from './support/comparable.ts';
import { operations } from './support/operations.ts';
import { forgetHistory, removeEverything } from './support/reset.ts';
import { connected, outcome, simulated } from './support/simulated.ts';

const { VPP_SOCKET, VPP_SEEDS = '5' } = process.env;
const seeds = Array.from({ length: Number(VPP_SEEDS) }, (_, index) => index + 1);
const operationsPerSeed = 300;
/** More than one seed's operations create. */
const maxObjects = 64;

/** Sends an operation, and returns its answer, the events that it caused and all the state that it left. */
async function observe(vpp, binding, fields) {
  const events = [];
  const stop = vpp.on(api.swInterfaceEvent, (event) => events.push(event));
  const answer = await outcome(vpp, binding, fields);
  // One dump after the other, which also gives VPP the turns that it needs to send its events.
  const interfaces = await vpp.dump(api.swInterfaceDump);
  const tunnels = await vpp.dump(api.vxlanTunnelV2Dump, { swIfIndex: 0xffffffff });
  const domains = await vpp.dump(api.bridgeDomainDump);
  stop();
  return {
    answer: comparable(answer),
    events,
    interfaces: comparable(interfaces),
    tunnels,
    domains: comparable(domains),
  };
}

/** VPP reads a BVI's MAC address without checking that it has one, and takes local0 in domain 0 for a BVI. */
async function wouldCrash(vpp, { portType, rxSwIfIndex, bdId }) {
  if (rxSwIfIndex === 0 && bdId === 0) return true;
  if (portType !== api.L2PortType.bvi) return false;
  const [port] = await vpp.dump(api.swInterfaceDump, { swIfIndex: rxSwIfIndex });
  return port?.l2Address === '00:00:00:00:00:00';
}

(VPP_SOCKET ? describe : describe.skip)('beside the real VPP at VPP_SOCKET', () => {
  test.each(seeds)('the simulator answers random operations alike (seed %i)', async (seed) => {
    const real = await connected(VPP_SOCKET);
    const simulator = await simulated();
    // Checked before anything is changed: what the test removes afterwards must be its own.
    const found = [...(await real.dump(api.swInterfaceDump)), ...(await real.dump(api.bridgeDomainDump))];
    expect(found).toEqual(await simulator.dump(api.swInterfaceDump));

    try {
      await forgetHistory(real, maxObjects);
      for (const [step, [binding, fields]] of fc.sample(operations, { seed, numRuns: operationsPerSeed }).entries()) {
        if (await wouldCrash(simulator, fields)) continue;
        const [expected, actual] = await Promise.all([real, simulator].map((vpp) => observe(vpp, binding, fields)));
        const operation = `${step}: ${binding.request.name} ${JSON.stringify(fields)}`;
        expect({ [operation]: actual }).toEqual({ [operation]: expected });
      }
    } finally {
      await removeEverything(real);
    }
  });
});
