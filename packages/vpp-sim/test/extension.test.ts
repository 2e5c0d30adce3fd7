import { afterEach, expect, test } from '@jest/globals';
import { TestAgent } from '@yangcomb/testing';
import { Vpp, vppModule } from '@yangcomb/vpp';
import { showVersion } from '@yangcomb/vpp/api';
import { call } from '@yangcomb/vpp/wire';
import { extendSimulator, vppSimulatorModule } from '../src/index.ts';
import { ipPathMtuGet, ipPathMtuUpdate } from './support/api/index.ts';
import { pathMtus } from './support/own-messages.ts';

let agent;
afterEach(() => agent.stop());

async function vppWith(...modules) {
  agent = await TestAgent.start([vppModule, vppSimulatorModule, ...modules], { 'vpp.socket': 'simulator' });
  return agent.get(Vpp);
}

test("a distribution teaches its simulator a plugin's messages", async () => {
  const vpp = await vppWith(extendSimulator(pathMtus));
  expect(await vpp.dump(ipPathMtuGet)).toEqual([]);
  await vpp.call(ipPathMtuUpdate, { pmtu: { nh: '10.0.0.1', pathMtu: 1400 } });
  expect(await vpp.dump(ipPathMtuGet)).toMatchObject([{ pmtu: { nh: '10.0.0.1', pathMtu: 1400 } }]);
  await expect(vpp.call(ipPathMtuUpdate, { pmtu: { tableId: 1 } })).rejects.toThrow('NO_SUCH_TABLE');
});

test('a feature replaces an answer, also through a binding of its own', async () => {
  const own = call({ ...showVersion.request }, { ...showVersion.reply });
  const version = (handle) => handle.call(own, () => ({ version: 'mine' }));
  const vpp = await vppWith(extendSimulator(pathMtus), extendSimulator(version));
  expect(await vpp.call(showVersion)).toMatchObject({ version: 'mine' });
});
