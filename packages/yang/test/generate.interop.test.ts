import { expect, test } from '@jest/globals';
import { join } from 'node:path';
import { loadSchema } from '../src/index.ts';
import { filesMarked, moduleName, publishedFolder } from './support/published.ts';
import { typeCheck } from './support/type-check.ts';

const newest = (name) =>
  join(
    publishedFolder,
    filesMarked('loads').findLast((file) => moduleName(file) === name),
  );
const published = (...names) => loadSchema({ modules: names.map(newest), searchPath: [publishedFolder] });

test('the types of published modules pass the type checker, and lead to their deepest lists', () => {
  const errors = typeCheck(
    {
      'interfaces.ts': published('ietf-interfaces'),
      'rip.ts': published('ietf-routing', 'ietf-rip'),
      'ospf.ts': published('ietf-ospf'),
    },
    {
      'uses.ts': `
        import { at, type Instance } from '@yangcomb/core';
        import { interfaces } from './interfaces.ts';
        import * as ospf from './ospf.ts';
        import * as rip from './rip.ts';

        const protocol = { type: 'ietf-ospf:ospfv2', name: 'core' };
        const enabled: Instance<boolean> = at(interfaces.interface.enabled, { name: 'eth0' });
        at(rip.routing.controlPlaneProtocols.controlPlaneProtocol.rip.interfaces.interface, protocol, { interface: 'eth0' });
        const { area } = ospf.routing.controlPlaneProtocols.controlPlaneProtocol.ospf.areas;
        const cost: Instance<number> = at(area.interfaces.interface.cost, protocol, { areaId: '0.0.0.0' }, { name: 'eth0' });`,
    },
  );
  expect(errors).toEqual({ 'interfaces.ts': [], 'rip.ts': [], 'ospf.ts': [], 'uses.ts': [] });
});
