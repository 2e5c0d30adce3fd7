import { expect, test } from '@jest/globals';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { alarm, startSite } from './support/site.ts';
import { Terminal } from './support/terminal.ts';

const [prompt, changed] = ['admin@127.0.0.1> ', 'admin@127.0.0.1*> '];
const [up, left, home] = ['\x1b[A', '\x1b[D', '\x01'];

async function open(agent, env = {}) {
  const terminal = new Terminal(agent, { HOME: temporaryFolder(), YANGCOMB_PASSWORD: 'admin', ...env });
  await terminal.press('', prompt);
  return terminal;
}

test('an operator logs in, completes, asks for help, and commits', async () => {
  const { agent, running } = await startSite();
  const terminal = new Terminal(agent, { HOME: temporaryFolder() });
  await terminal.press('', 'Password for admin: ');
  await terminal.press('wrong\r', 'Password for admin: \nThat was refused. Password for admin: ');
  await terminal.press('admin\r', prompt);

  await terminal.press('se\tsi\tpo\teth0 dup\t', `${prompt}set site port eth0 duplex `);
  const line = `${prompt}set site port eth0 duplex `;
  await terminal.press(
    '?',
    `\n${line}?\n  <duplex>\n  half      One way at a time.\n  full      Both ways at once.\n${line}`,
  );
  await terminal.press('f\t\r', `${line}full \n${changed}`);
  await terminal.press('set site upl\te\t\r', `set site uplink eth0 \n${changed}`);
  await terminal.press('commit\r', `Committed.\n${prompt}`);
  expect(await running()).toEqual({ uplink: 'eth0', port: [{ name: 'eth0', duplex: 'full' }] });
  terminal.child.stdin.write('\x04');
  expect(await terminal.ended).toBe(0);
});

test('a line can be edited, and comes back in the next shell', async () => {
  const { agent } = await startSite();
  const env = { HOME: temporaryFolder() };
  const first = await open(agent, env);
  await first.press(`ay wrld${left.repeat(3)}o${home}s\r`, `${prompt}say world\nworld\n${prompt}`);
  await first.press('say never\x03', `say never^C\n${prompt}`);
  await first.press('\x1b[200~say\twhy?\r\x1b[201~', `\nwhy?\n${prompt}`);
  const second = await open(agent, env);
  await second.press(`${up}${up}\r`, `${prompt}say world\nworld\n${prompt}`);
  expect(first.screen).not.toContain('\nnever');
});

test('leaving with uncommitted changes asks first', async () => {
  const { agent, running } = await startSite();
  const terminal = await open(agent);
  const question = 'You have uncommitted changes. Drop them and leave? [y/N] ';
  await terminal.press('set site host a\rexit\r', `exit\n${question}`);
  await terminal.press('\r', `${question}\n${changed}`);
  await terminal.press('\x04', `${changed}\n${question}`);
  terminal.child.stdin.write('y\r');
  expect([await terminal.ended, await running()]).toEqual([0, undefined]);
});

test('there is colour on a terminal, but not with NO_COLOR or in a pipe', async () => {
  const { agent } = await startSite();
  const green = '\x1b[32m+ site\x1b[0m';
  const [coloured, plain] = await Promise.all([open(agent), open(agent, { NO_COLOR: '1' })]);
  for (const each of [coloured, plain]) await each.press('set site host a\rshow compare\r', `+   host a\n${changed}`);
  expect([coloured.bytes.includes(green), plain.bytes.includes('\x1b[32m')]).toEqual([true, false]);

  const piped = new Terminal(
    agent,
    { HOME: temporaryFolder() },
    (cli) => `printf 'set site dhcp\\nshow compare' | ${cli} | cat`,
  );
  await piped.press('', 'Password for admin: ');
  piped.child.stdin.write('admin\r');
  expect(await piped.ended).toBe(0);
  expect(piped.bytes).toContain('+ site\r\n+   dhcp\r\n');
});

test('a notification appears above the line that is being typed, also a long one', async () => {
  const { agent, probe } = await startSite();
  const terminal = await open(agent);
  await terminal.press('notify alarms\r', `"notify off".\n${prompt}`);
  const line = `${prompt}say ${'x'.repeat(59)}\n${'x'.repeat(11)}`;
  await terminal.press(`say ${'x'.repeat(70)}`, line);
  probe.emit(alarm, { text: 'fire\u009b2J' });
  await terminal.press('', `  text "fire\\u009b2J"\n${line}`);
  expect(terminal.screen).toMatch(/"notify off".\n\S+ alarm\n/);
  await terminal.press('\x15notify off\r', `notify off\n${prompt}`);
  expect(probe.emit).toBeUndefined();
});
