import { expect, test } from '@jest/globals';
import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { extendCli } from '../src/index.ts';
import { echo, hashOf, passwords, startSite, text } from './support/site.ts';

const passwordOf = async (agent) => (await agent.restconf.get('/data/site:user=u/password')).json?.['site:password'];

test("a plugin's command runs its rpc", async () => {
  const { output } = await startSite();
  expect(await output('say hello  "big | world"', 'add term value 5', 'help say')).toBe(
    text('hello big | world', 'total 5', 'say TEXT', '  Repeat the words'),
  );
});

test('a translator runs on what is typed, and not again on what is shown', async () => {
  const { agent, output, run } = await startSite();
  await output('set user u password hunter2', 'commit');
  expect(await passwordOf(agent)).toBe(hashOf('hunter2'));
  const shown = await output('show configuration user | set');
  expect(shown).toBe(`set user u password --stored ${hashOf('hunter2')}\n`);
  await output('delete user u', 'commit', shown, 'commit');
  expect(await passwordOf(agent)).toBe(hashOf('hunter2'));

  await output('set user u password "--stored"', 'commit');
  expect(await passwordOf(agent)).toBe(hashOf('--stored'));
  expect((await run('set user u password abc')).errors).toBe('error: line 1: the password is too short\n');
});

test('an error does not repeat a secret', async () => {
  const { run } = await startSite();
  for (const line of [
    'set usre u password hunter2',
    'set user u password my hunter2',
    'set user u password "hunter2',
  ]) {
    const { status, errors } = await run(line);
    expect([status, errors.includes('hunter2')]).toEqual([1, false]);
  }
});

test('a secret can be typed unseen, and is never in the saved history', async () => {
  const { agent, open } = await startSite();
  const file = join(temporaryFolder(), 'yangcomb', 'history');
  const shell = open({ env: { XDG_STATE_HOME: dirname(dirname(file)) } });
  await shell.run('set user u password hunter2', 'set usre u password hunter2', ' say hunter2');
  await shell.run('delete user u password hunter2');
  await shell.press('set user u password #hunter2\r', /New password: $/);
  expect(await shell.press('open sesamX\x7fe\r', /more: $/)).toBe('\nOnce more: ');
  await shell.press('open sesame\r');
  await shell.run('commit');
  expect(await passwordOf(agent)).toBe(hashOf('open sesame'));
  expect(readFileSync(file, 'utf8')).toBe('commit\n');
  expect([statSync(file).mode & 0o777, statSync(dirname(file)).mode & 0o777]).toEqual([0o600, 0o700]);
});

test('a user who is denied a translator cannot store what was typed', async () => {
  const { agent, probe, run } = await startSite();
  probe.denied = ['yangcomb-cli:translate'];
  expect((await run('set user u password hunter2', 'commit')).errors).toContain('access denied');
  expect(await passwordOf(agent)).toBeUndefined();
  probe.denied = ['yangcomb-cli:get-extensions'];
  expect(await run('set site host a', 'commit')).toMatchObject({
    status: 0,
    errors: expect.stringContaining('values are stored as typed'),
  });
});

test.each([
  [{ commands: [{ name: 'say', help: '', rpc: echo }] }, 'there is another of that name'],
  [{ commands: [{ name: 'two words', help: '', rpc: echo }] }, 'must be one word'],
  [{ commands: [{ name: 'tell', help: '', rpc: echo, argument: 'txet' }] }, 'its rpc has no input "txet"'],
  [{ translators: [passwords] }, 'two translators for /site:user/site:password'],
])('a faulty extension stops the start (%#)', async (extension, message) => {
  await expect(startSite({}, [extendCli(extension)])).rejects.toThrow(message);
});

test("a plugin's command cannot take the place of one of the shell's", async () => {
  const { run } = await startSite({}, [extendCli({ commands: [{ name: 'commit', help: '', rpc: echo }] })]);
  expect(await run('commit')).toMatchObject({
    output: 'There is nothing to commit.\n',
    errors: expect.stringContaining('use "rpc echo"'),
  });
});
