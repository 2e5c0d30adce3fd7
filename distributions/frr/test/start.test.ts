import { expect, test } from '@jest/globals';
import { connectionsOf } from '../../../plugins/frr-rip/test/support/site.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { start } from '../../minimal/test/support/process.ts';
import { program } from './support/host.ts';

test('without FRR it starts, reports each daemon as down, and stops cleanly', async () => {
  const folder = temporaryFolder();
  const agent = await start(folder, ['--frr', folder], { program });
  expect(agent.stdout).toContain('ripd is down, and will be tried again');
  const down = expect.stringContaining('there is no such socket (is the daemon running?)');
  expect(await connectionsOf(agent)).toEqual({ zebra: down, ripd: down, ripngd: down });
  expect(await agent.stop()).toMatchObject({ status: 0, stderr: '' });
});
