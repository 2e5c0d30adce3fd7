import { expect, test } from '@jest/globals';
import { TestAgent } from '@yangcomb/testing';
import { Vpp, vppModule } from '@yangcomb/vpp';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';
import { showVersion, swInterfaceDump } from '@yangcomb/vpp/api';

test('/metrics counts the calls and dumps that are sent to VPP', async () => {
  const settings = { 'vpp.socket': 'simulator', 'restconf.https.enabled': false };
  const agent = await TestAgent.start([vppModule, vppSimulatorModule], settings);
  const count = async () =>
    Number(/^yangcomb_vpp_requests_total (\d+)/m.exec((await agent.restconf.get('/../metrics')).text)[1]);
  try {
    const before = await count();
    await Promise.all([agent.get(Vpp).call(showVersion), agent.get(Vpp).dump(swInterfaceDump)]);
    expect(await count()).toBe(before + 2);
  } finally {
    await agent.stop();
  }
});
