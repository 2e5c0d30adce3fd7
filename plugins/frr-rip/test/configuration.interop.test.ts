import { expect, test } from '@jest/globals';
import { fixture } from '../../../test/support/fixtures.ts';
import { expectInStep, mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { RealFrr } from './support/real.ts';
import { instance, onWan, ripState, site, siteLines, withInstances } from './support/site.ts';
import { testConfiguration } from './support/suites.ts';

testConfiguration(RealFrr);

test('with the published modules, the site works and their further nodes are refused', async () => {
  const frr = await RealFrr.start();
  const agent = await frr.startAgent({ 'yang.path': [fixture('yang', 'ietf')] });
  await succeeding(mergeInto(agent, site));
  await expectInStep(agent);
  expect(await ripState(agent, 'ripv2')).toMatchObject({ distance: 90 });
  for (const [node, rip] of [
    ['output-delay', { 'output-delay': 5 }],
    ['nat', { redistribute: { nat: {} } }],
    ['no-listen', onWan({ 'no-listen': [null] })],
    ['summary-address', onWan({ 'summary-address': { address: '10.0.0.0/8' } })],
    ['route-policy', { 'originate-default-route': { 'route-policy': 'p' } }],
  ]) {
    expect(refusal(await mergeInto(agent, withInstances(instance('ripv2', rip))))).toMatchObject({
      tag: 'operation-not-supported',
      path: expect.stringContaining(node),
    });
  }
  await frr.expectLines(siteLines);
});
