// Never change what is in released/: it is what users have on their disks. A new format adds a folder.
import { expect, test } from '@jest/globals';
import { vppModule } from '@yangcomb/vpp';
import { vppSimulatorModule } from '@yangcomb/vpp-sim';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startAgent } from '../../../packages/core/test/support/lab.ts';
import { expectInStep } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { plugins } from '../src/plugins.ts';

const released = fileURLToPath(new URL('released', import.meta.url));

test.each(readdirSync(released))(
  'a data folder of %s opens whole: configuration, users and history',
  async (format) => {
    const expected = (name) => JSON.parse(readFileSync(join(released, format, `${name}.json`), 'utf8'));
    const folder = temporaryFolder();
    cpSync(join(released, format, 'data'), folder, { recursive: true });
    const agent = await startAgent([vppModule, vppSimulatorModule, ...plugins], {
      'data.dir': folder,
      'vpp.socket': 'simulator',
    });
    const { restconf } = agent;

    expect((await restconf.get('/data?content=config')).json).toEqual(expected('running'));
    await expectInStep(agent);

    const olga = restconf.as('olga', 'fixture-password');
    expect((await olga.get('/data/ietf-interfaces:interfaces?content=config')).status).toBe(200);
    expect((await olga.get('/data/ietf-nat:nat?content=config')).status).toBe(403);

    await restconf.post('/operations/yangcomb-agent:rollback', { 'yangcomb-agent:input': { commit: 2 } });
    expect((await restconf.get('/data?content=config')).json).toEqual(expected('after-commit-2'));
    await expectInStep(agent);
  },
);
