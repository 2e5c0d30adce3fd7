import { describe } from '@jest/globals';
import { testLifecycle } from '../../../test/support/lifecycle.ts';
import { adopted, plugins, site, withFeatures, withoutResidue } from './support/site.ts';

describe('a tunnel router', () => testLifecycle(plugins, site, adopted, withoutResidue));

const proxy = withFeatures({
  'locator-sets': { 'locator-set': [{ name: 'own', interface: [{ 'interface-ref': 'local0' }] }] },
  'pitr-cfg': { 'locator-set': 'own' },
});

describe('a proxy ITR', () => testLifecycle(plugins, proxy, proxy, withoutResidue));
