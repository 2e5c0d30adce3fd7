import { test } from '@jest/globals';
import { testLifecycle } from '../../../test/support/lifecycle.ts';
import { replay } from '../../../test/support/vpp.ts';
import { plugins, start } from './support/agent.ts';
import { adoptedSite, site } from './support/site.ts';

testLifecycle(plugins, site, adoptedSite);

test('the Postman collection runs', async () => {
  await replay(new URL('../postman_collection.json', import.meta.url), (await start()).agent);
});
