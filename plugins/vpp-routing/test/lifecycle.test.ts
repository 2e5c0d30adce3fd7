import { test } from '@jest/globals';
import { testLifecycle } from '../../../test/support/lifecycle.ts';
import { replay, TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from './support/router.ts';
import { adopted, site } from './support/site.ts';

testLifecycle(plugins, site, adopted);

test('the Postman collection passes', async () => {
  const vpp = await TestVpp.start();
  await replay(new URL('../postman_collection.json', import.meta.url), await vpp.startAgent(plugins));
});
