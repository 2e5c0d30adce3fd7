import { expect, test } from '@jest/globals';
import Database from 'libsql';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { Dataplane } from '../../core/test/support/dataplane.ts';
import { alice, Lab } from '../../core/test/support/lab.ts';

test('a store of format 1 opens whole: configuration, order, names, checkpoint, journal and history', async () => {
  const folder = temporaryFolder();
  const database = new Database(join(folder, 'yangcomb.db'));
  database.exec(readFileSync(new URL('support/format-1.sql', import.meta.url), 'utf8'));
  database.close();

  const dataplane = new Dataplane();
  dataplane.add('port unconfirmed', { name: 'unconfirmed' });
  dataplane.add('bridge left', { name: 'left' });
  dataplane.add('bridge foreign', { name: 'foreign' });
  dataplane.add('tunnel x', { remote: 'x' });
  const lab = await Lab.start({ dataplane, settings: { 'data.dir': folder } });

  const first = { port: [{ name: 'a/b,c=50%', mtu: 9000, tag: ['t'] }], filter: { rule: ['y', 'x'] } };
  expect(lab.config).toEqual({ ...first, tunnel: [{ name: 't', remote: 'x' }] });
  expect(dataplane.takeCalls().sort()).toEqual([
    'create filter 0',
    'create port a/b,c=50%',
    'create tag a/b,c=50% t',
    'delete bridge left',
    'delete port unconfirmed',
  ]);
  expect(lab.datastore.history().map(({ user }) => user)).toEqual(['alice', 'alice', 'alice', 'yangcomb']);
  await lab.datastore.rollback(1, alice);
  expect([lab.config, dataplane.calls]).toEqual([first, ['delete tunnel x']]);
});
