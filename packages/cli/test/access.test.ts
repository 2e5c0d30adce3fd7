import { expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { startSite, text } from './support/site.ts';

class Directory {
  checkPassword = (user, password) => user === 'olga' && password === 'secret';
}

const rules = [
  'set nacm read-default deny groups group staff user-name olga',
  'edit nacm rule-list staff',
  'set group staff',
  `set rule vault path "/site:site/port[name='vault']" action deny`,
  'set rule mtu path /site:site/mtu access-operations "create update delete" action deny',
  'set rule site path /site:site action permit',
  'commit',
];

async function start() {
  const site = await startSite({}, [definePlugin({ name: 'directory', authenticators: [Directory] })]);
  await site.output('set site port vault', 'set site port hall', 'set user u', ...rules);
  return site;
}

test('rules that are set in the shell load back as they are shown', async () => {
  const { agent, output } = await start();
  const nacm = async () => (await agent.restconf.get('/data/ietf-netconf-acm:nacm?content=config')).json;
  const [before, folder] = [await nacm(), temporaryFolder()];
  for (const file of ['a.set', 'a.json', 'a.xml'].map((name) => join(folder, name))) {
    await output(`save ${file}`, 'delete nacm', 'commit', `load ${file}`, 'commit');
    expect(await nacm()).toEqual(before);
  }
});

test('a user who may read little is told what is denied, and leaves hidden data alone', async () => {
  const { open, running } = await start();
  const olga = open({ user: 'olga', password: 'secret' });
  expect(await olga.run('show | set')).toBe('set site port hall\n');
  expect(await olga.run('history')).toBe('The history has no commit that you may read.\n');
  expect(await olga.run('show state user')).toContain('nothing that you may read');
  expect(await olga.run('rollback 1')).toMatch(/^error: access denied/);
  expect(await olga.run('set site mtu 70', 'commit')).toMatch(/^error: access denied: site mtu: /);

  expect(await olga.run('delete site', 'set site port desk', 'plan')).toBe(
    text('delete  site port hall  (site)', 'create  site port desk  (site)'),
  );
  expect(await olga.run('commit confirmed', 'commit')).toBe('Confirmed.\n');
  expect(await running()).toEqual({ port: [{ name: 'desk' }, { name: 'vault' }] });
});
