import { afterEach } from '@jest/globals';
import { Vpp, VppError } from '@yangcomb/vpp';
import { cliInband } from '@yangcomb/vpp/api';
import { join } from 'node:path';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { VppSimulator } from '../../src/index.ts';

const opened = [];

afterEach(async () => {
  for (const resource of opened.splice(0).reverse()) await resource.close();
});

export const socketPath = () => join(temporaryFolder(), 'api.sock');

/** A connected client, closed after the test. */
export async function connected(path) {
  const vpp = new Vpp(path);
  await vpp.connect();
  opened.push(vpp);
  return vpp;
}

/** A listening simulator, closed after the test. */
export async function listening(path, options) {
  const simulator = new VppSimulator(options);
  await simulator.listen(path);
  opened.push(simulator);
  return simulator;
}

/** A client of a fresh simulator. */
export async function simulated(options) {
  const path = socketPath();
  await listening(path, options);
  return connected(path);
}

/** The answer to a call or dump, or just the retval of a refusal. A refused command keeps its text. */
export function outcome(vpp, binding, fields) {
  return vpp[binding.kind](binding, fields).catch((error) => {
    if (error instanceof VppError) return binding === cliInband ? error.reply : { retval: error.retval };
    throw error;
  });
}
