import { expect, test } from '@jest/globals';
import { DataFolder } from '@yangcomb/core/host';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { data, edit, getConfig, ok, port, startNet } from './support/agent.ts';
import { Client, hello, rpc } from './support/client.ts';

const main = fileURLToPath(new URL('../../../distributions/minimal/dist/main.js', import.meta.url));

function relay(folder) {
  const env = { SSH_CONNECTION: '192.0.2.7 40000 192.0.2.1 830' };
  const child = spawn(process.execPath, [main, 'netconf', '--data-dir', folder], { env });
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]).then(([[status], stderr]) => ({
    status,
    stderr,
  }));
  return { client: new Client(child.stdin, child.stdout), ended };
}

test('"yangcomb netconf" holds a session as the user who runs it, and ends with it', async () => {
  const { client, ended } = relay((await startNet()).agent.get(DataFolder).path);
  await client.greet();
  expect(await client.call('<get><filter><netconf-state><sessions/></netconf-state></filter></get>')).toContain(
    `<username>${userInfo().username}</username><source-host>192.0.2.7</source-host>`,
  );
  expect(await client.call('<close-session/>')).toBe(ok);
  expect(await ended).toEqual({ status: 0, stderr: '' });
});

test('it passes on every reply after its input has ended', async () => {
  const { client, ended } = relay((await startNet()).agent.get(DataFolder).path);
  const big = port('a', `<note>${'x'.repeat(1_000_000)}</note>`);
  client.stream.end(`${hello('1.0')}${rpc(edit(big))}]]>]]>${rpc(getConfig())}]]>]]>`);
  for (const expected of ['<hello', ok, data(big)]) expect((await client.next()).includes(expected)).toBe(true);
  expect(await ended).toEqual({ status: 0, stderr: '' });
});

test('without an agent it says so, and makes no data folder', async () => {
  const folder = temporaryFolder();
  expect(await relay(`${folder}/none`).ended).toEqual({
    status: 1,
    stderr: expect.stringContaining(`cannot reach an agent at ${folder}/none/run/netconf.sock`),
  });
  expect(readdirSync(folder)).toEqual([]);
});
