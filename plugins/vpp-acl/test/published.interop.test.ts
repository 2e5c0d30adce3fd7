import { expect, test } from '@jest/globals';
import { fixture } from '../../../test/support/fixtures.ts';
import { expectInStep, mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal, TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from './support/agent.ts';
import { acl, drop, site, withAcls } from './support/site.ts';

test('with the published modules, the site works and their further nodes are refused', async () => {
  const agent = await (await TestVpp.start()).startAgent(plugins, { 'yang.path': [fixture('yang', 'ietf')] });
  await succeeding(mergeInto(agent, site));
  await expectInStep(agent);
  const reply = await mergeInto(agent, withAcls([acl('a', [drop({ 'ingress-interface': 'guarded' })])]));
  expect(refusal(reply)).toMatchObject({
    tag: 'operation-not-supported',
    path: expect.stringMatching(/ingress-interface$/),
  });
});
