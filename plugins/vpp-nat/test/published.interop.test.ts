import { expect, test } from '@jest/globals';
import { fixture } from '../../../test/support/fixtures.ts';
import { expectInStep, mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal, TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from './support/agent.ts';
import { site, withNat } from './support/site.ts';

test('with the published module, the site works and its further nodes are refused', async () => {
  const agent = await (await TestVpp.start()).startAgent(plugins, { 'yang.path': [fixture('yang', 'ietf')] });
  await succeeding(mergeInto(agent, site));
  await expectInStep(agent);
  const reply = await mergeInto(agent, withNat({ policy: [{ id: 0, timers: { 'udp-timeout': 30 } }] }));
  expect(refusal(reply)).toMatchObject({ tag: 'operation-not-supported', path: expect.stringMatching(/timers/) });
});
