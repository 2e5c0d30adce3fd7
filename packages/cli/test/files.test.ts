import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { startSite, text } from './support/site.ts';

const hostile = ['', '__proto__', 'constructor', 'a,b', 'a/b', '50%', 'é', '漢', '😀', '007', 'true', ' ', '\t', '\n'];
hostile.push(
  '\r',
  '"',
  "'",
  `"'`,
  '\\',
  '\\n',
  '|',
  '#',
  '?',
  '--stored',
  'first',
  'copper',
  'site:copper',
  ']]>',
  '&',
);
hostile.push('\u007f', '\u0085', '\u009b2J', '\u00a0', '\u2028', '\u202e', '\ufeff', '$&', '{');

const word = fc.array(fc.constantFrom(...hostile), { minLength: 1, maxLength: 2 }).map((parts) => parts.join(''));
const entries = (members, selector) => fc.uniqueArray(members, { selector, minLength: 1, maxLength: 5 });
// Few keys, so that two configurations share entries and differ in their order.
const table = fc.constantFrom('a', `"'`, "'", ' \n');
const configuration = fc.record(
  {
    host: word,
    either: fc.oneof(word.filter(Boolean), fc.constant([null])),
    flags: fc.constantFrom('', 'a b'),
    dhcp: fc.constant([null]),
    logging: fc.constant({}),
    tag: entries(word),
    search: entries(fc.oneof(table, word)),
    port: entries(
      fc.record({
        name: word,
        medium: fc.constantFrom('site:fibre', 'vendor:fibre', 'vendor:radio'),
        'vendor:note': word,
      }),
      ({ name }) => name,
    ),
    rule: entries(
      fc.record({ table, id: fc.nat(1), note: word }, { requiredKeys: ['table', 'id'] }),
      ({ table, id }) => `${id}${table}`,
    ),
  },
  { requiredKeys: [] },
);

const steering = /(?![\t\n])[\p{Cc}\p{Bidi_Control}]/u;

test('every format loads back to the same configuration, whatever the keys hold', async () => {
  const { agent, open, running } = await startSite();
  const [folder, shell] = [temporaryFolder(), open()];
  const put = async (site) =>
    expect((await agent.restconf.put('/data/site:site', { 'site:site': site })).status).toBeLessThan(300);
  const check = async (wanted, other) => {
    await put(wanted);
    const expected = await running();
    for (const format of ['set', 'json', 'xml']) {
      const shown = await shell.run(`show configuration site | ${format}`);
      await shell.run(`save ${folder}/saved.${format}`);
      expect(shown + readFileSync(`${folder}/saved.${format}`)).not.toMatch(steering);
      await put(other);
      expect(await shell.run(`load replace ${folder}/saved.${format}`)).toMatch(/^Loaded/);
      if (format === 'set') {
        const commands = (await shell.run('show compare | set')).split('\n').filter((line) => /^[a-z]/.test(line));
        await shell.run('discard', ...commands);
      }
      expect(await shell.run('commit')).toMatch(/^(Committed|There is nothing)/);
      expect(await running()).toEqual(expected);
    }
  };
  await fc.assert(fc.asyncProperty(configuration, configuration, check), { seed: 8, numRuns: 12, endOnFailure: true });
});

test('the output of show configuration is a script, with anydata too', async () => {
  const [source, target] = [await startSite(), await startSite()];
  await source.patch({ tag: [...new Set(hostile)], extra: { a: { b: 'x "y"' } } });
  await target.output(await source.output('show configuration site | set'), 'commit');
  expect(await target.running()).toEqual(await source.running());
});

test('insert moves an entry, and only that one', async () => {
  const { output, patch, running } = await startSite();
  await patch({ rule: [1, 2, 3].map((id) => ({ table: 't', id })) });
  const edits = ['insert site rule t 3 before t 2', 'set site rule t 4', 'insert site rule t 4 first'];
  expect(await output(...edits, 'show compare | set', 'commit')).toBe(
    text('set site rule t 4', 'insert site rule t 4 first', 'insert site rule t 3 after t 1', 'Committed.'),
  );
  expect((await running()).rule.map(({ id }) => id)).toEqual([4, 1, 3, 2]);
});

test('load merges from the top, whole or not at all', async () => {
  const { open } = await startSite();
  const folder = temporaryFolder({
    'good.set': Buffer.from('\ufeffedit site\r\nset host é\r\n', 'utf16le'),
    'typo.set': 'set site mtu 70\nset site hots b\n',
    'commit.set': 'set site mtu 70\ncommit\n',
    'bad.json': '{"site:site":{"mtu":1,"hots":"a"}}',
    'good.xml': '<site xmlns="urn:site"><tag>x</tag></site>',
    empty: '\n',
  });
  const shell = open();
  await shell.run('edit site port p', 'set duplex full', `load ${folder}/good.set`, `load merge ${folder}/good.xml`);
  expect(await shell.run(`load ${folder}/typo.set`)).toContain('typo.set:2: "hots" is not a node of site');
  expect(await shell.run(`load replace ${folder}/commit.set`)).toContain('commit.set:2: "commit" is not an edit');
  expect(await shell.run(`load ${folder}/bad.json`)).toMatch(
    /bad.json: site mtu: .*range.*\n.*bad.json: site: .*"hots"/,
  );
  expect(await shell.run(`load replace ${folder}/empty`)).toContain('is empty');
  expect(await shell.run(`load ${folder}/absent`)).toContain('no such file');
  expect(await shell.run('set vlan 1', 'show compare | set')).toBe(
    text('set site host é', 'set site tag x', 'set site port p duplex full', 'set site port p vlan 1'),
  );
});

test('save writes a private file, and says when it cannot', async () => {
  const { run, output } = await startSite();
  const file = join(temporaryFolder(), 'saved');
  await output('set site host a', `save ${file} | json`);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ 'site:site': { host: 'a' } });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await run(`save ${file}/below`)).toMatchObject({ status: 1, errors: expect.stringContaining('cannot write') });
});

test('10,000 lines take one edit of the agent, and a few reads', async () => {
  const { output, probe, running } = await startSite();
  const calls = [];
  probe.before = (operation) => void (operation !== 'get-schema' && calls.push(operation));
  await output(...Array.from({ length: 10_000 }, (_, index) => `set site port p${index} duplex half`), 'commit');
  expect(calls.filter((operation) => operation === 'edit-config')).toHaveLength(1);
  expect(calls.length).toBeLessThan(20);
  expect((await running()).port).toHaveLength(10_000);
});
