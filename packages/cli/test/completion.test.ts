import { expect, test } from '@jest/globals';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { startSite, text } from './support/site.ts';

async function start() {
  const site = await startSite();
  await site.patch({
    port: [
      { name: 'eth0', vlan: [10] },
      { name: 'eth1', vlan: [21, 22] },
      { name: 'to core' },
      { name: 'to edge\u009b' },
    ],
    rule: [
      { table: 'a', id: 1 },
      { table: 'b', id: 2 },
    ],
  });
  const shell = site.open();
  /** What the keys print, up to a tilde that marks their end. The line is then dropped. */
  async function screenAfter(keys) {
    const printed = await shell.press(`${keys}~\x03`, /\^C\n.*> $/);
    return printed.slice(0, printed.lastIndexOf('~'));
  }
  const listAfter = async (keys) =>
    (await screenAfter(keys))
      .split('\n')
      .slice(1, -1)
      .map((line) => `${line}\n`)
      .join('');
  return { ...site, shell, screenAfter, listAfter };
}

test('Tab completes keywords, enumerations, identities, keys and leafref targets', async () => {
  const { screenAfter } = await start();
  const folder = temporaryFolder({ 'inner/saved.set': '' });
  for (const [keys, line] of [
    ['sh\tconf\tsi\t| j\t', 'show configuration site | json '],
    ['set site port eth0 dup\th\t', 'set site port eth0 duplex half '],
    ['set site port eth0 medium c\t', 'set site port eth0 medium copper '],
    ['set site boost t\t', 'set site boost true '],
    ['delete site port e\t', 'delete site port eth'],
    ['delete site port "to c\t', 'delete site port "to core" '],
    ['delete site port "t\t', 'delete site port "to '],
    ['delete site port eth0 vlan 1\t', 'delete site port eth0 vlan 10 '],
    ['show state site port eth1 cou\t', 'show state site port eth1 counters '],
    ['set site uplink e\t', 'set site uplink eth'],
    ['set site mirror port eth0 vlan 1\t', 'set site mirror port eth0 vlan 10 '],
    ['set site uplink "to e\t', 'set site uplink "to edge\\u009b" '],
    ['rpc ec\tt\t', 'rpc echo text '],
    ['notify al\t', 'notify alarms '],
    ['set user u password --\t', 'set user u password --stored '],
    [`load ${folder}/i\ts\t`, `load ${folder}/inner/saved.set `],
  ]) {
    expect(await screenAfter(keys)).toBe(line);
  }
});

test('Tab lists the choices when it has nothing to add', async () => {
  const { listAfter, screenAfter, patch } = await start();
  const wordsAfter = async (keys) => (await listAfter(keys)).trim().split(/ {2,}|\n */);
  expect(await wordsAfter('set site uplink \t')).toEqual(['<string>', 'eth0', 'eth1', '"to core"', '"to edge\\u009b"']);
  expect(await wordsAfter('set site port p medium fi\t')).toEqual(['<identityref>', 'fibre', 'vendor:fibre']);
  expect(await wordsAfter('delete site rule b \t')).toEqual(['<0..255>', '2']);
  await patch({ mirror: { port: 'eth1' } });
  expect(await screenAfter('set site mirror vlan \t')).toBe('set site mirror vlan 2');
  expect(await wordsAfter('set site mirror vlan 2\t')).toEqual(['<0..65535>', '21', '22']);
});

test("? shows the model's descriptions", async () => {
  const { listAfter, screenAfter } = await start();
  expect(await listAfter('set si?')).toBe('  site  All of one site. It has ports.\n');
  expect(await listAfter('set site mtu ?')).toBe('  <68..9000>  The largest packet. (in bytes, default 1500)\n');
  expect(await listAfter('set site port p duplex ?')).toBe(
    text('  <duplex>', '  half      One way at a time.', '  full      Both ways at once.'),
  );
  expect(await listAfter('commit ?')).toBe(
    text('  confirmed  Roll back unless it is confirmed in time', '  <Enter>    Run the command'),
  );
  expect(await listAfter('set site r?')).toMatch(/^ {2}ratio +<.*>\n {2}rule +A list, by table and id\n$/);
  expect(await listAfter('sa?')).toContain('say   Repeat the words');
  expect(await listAfter('set stie ?')).toContain('did you mean site?');
  expect(await screenAfter('set site host "why?" # so?')).toBe('set site host "why?" # so?');
});

test('a typist may abbreviate, and the prompt shows the level and the changes', async () => {
  const { shell } = await start();
  expect(await shell.press('ed si po "to core"\r')).toMatch(/\nadmin@127.0.0.1 \[site port "to core"\]> $/);
  expect(await shell.press('set dup half\r')).toMatch(/\]\*> $/);
  expect(await shell.run('co')).toContain('"co" could be any of: commit, confirm');
  expect(await shell.press('del dup\r')).toMatch(/\]> $/);
});
