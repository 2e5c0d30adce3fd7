import { expect, jest, test } from '@jest/globals';
import { Datastore } from '@yangcomb/core/host';
import { decodeJson, InstancePath } from '@yangcomb/data';
import { TestAgent } from '@yangcomb/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { Distribution } from '../src/distribution.ts';
import { baseModules } from '../src/index.ts';
import { fromTree } from '../src/settings/sources.ts';
import { exportConfiguration } from '../src/transfer/export.ts';
import { importConfiguration } from '../src/transfer/import.ts';
import { Lamps } from './support/lamps.ts';

const lit = (...names) => ({ 'lamps:lamps': { lamp: names.map((name) => ({ name, colour: 'red' })) } });

/** One data folder and one dataplane, for one command after another. */
function site(more = {}) {
  const lamps = new Lamps();
  const folder = temporaryFolder({ 'new.json': JSON.stringify(lit('new')) });
  const settings = { 'data.dir': folder, 'log.level': 'silent', ...more };
  function distribution() {
    const each = new Distribution([...baseModules, lamps.plugin]);
    each.configure(fromTree(settings, 'the test', each.catalogue));
    return each;
  }
  return {
    lamps,
    import: () => importConfiguration(distribution(), join(folder, 'new.json')),
    async export() {
      await exportConfiguration(distribution(), join(folder, 'out.json'));
      return JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'));
    },
    /** Starts an agent, commits each document with its options, and stops it. */
    async run(...commits) {
      const agent = await TestAgent.start([lamps.plugin], settings);
      const datastore = agent.get(Datastore);
      const path = InstancePath.root(datastore.schema);
      for (const [document, options] of commits) {
        const edit = { operation: 'replace', path, content: decodeJson(document, path) };
        await datastore.commit(() => [edit], { user: 'alice', protocol: 'test', trust: 'full' }, options);
      }
      await agent.stop();
    },
  };
}

test('the start after an import brings the dataplane to it, and leaves what others made', async () => {
  const { lamps, ...yangcomb } = site();
  await yangcomb.run([lit('old')]);
  lamps.colours.set('foreign', 'red');
  yangcomb.import();
  expect([...lamps.colours.keys()]).toEqual(['old', 'foreign']);
  await yangcomb.run();
  expect([...lamps.colours.keys()]).toEqual(['foreign', 'new']);
});

test('an import into a new store is not merged with what the dataplane has', async () => {
  const { lamps, ...yangcomb } = site();
  lamps.colours.set('foreign', 'red');
  yangcomb.import();
  await yangcomb.run();
  expect(await yangcomb.export()).toEqual(lit('new'));
});

test('an unconfirmed commit is not exported, and is not rolled back over an import', async () => {
  const yangcomb = site();
  await yangcomb.run([lit('sure')], [lit('sure', 'unsure'), { checkpoint: 'set' }]);
  const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await yangcomb.export()).toEqual(lit('sure'));
  expect(stderr).toHaveBeenCalledWith(expect.stringContaining('so it is left out'));
  stderr.mockRestore();
  yangcomb.import();
  await yangcomb.run();
  expect(await yangcomb.export()).toEqual(lit('new'));
});

test('in the mode "startup", both work on the startup datastore', async () => {
  const yangcomb = site({ 'startup.mode': 'startup' });
  yangcomb.import();
  await yangcomb.run([lit('unsaved')]);
  expect(await yangcomb.export()).toEqual(lit('new'));
});
