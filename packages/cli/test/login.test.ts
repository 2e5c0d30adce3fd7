import { expect, test } from '@jest/globals';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { runScript, startCli } from './support/cli.ts';
import { startSite, until } from './support/site.ts';

const keyPair = (options) => ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256, ...options });

async function listening(server, address) {
  await new Promise((resolve) => server.listen(address, resolve));
  return server;
}

test('a host key is remembered on first use, and another is refused', async () => {
  const [{ agent }, { agent: impostor }] = [await startSite(), await startSite()];
  const env = { HOME: temporaryFolder(), XDG_STATE_HOME: 'relative' };
  const file = join(env.HOME, '.local/state/yangcomb/known_hosts');
  expect((await runScript(agent, '', { env })).errors).toMatch(
    /is a new host; its key SHA256:\S{43} is now remembered/,
  );
  expect(await runScript(agent, '', { env })).toEqual({ status: 0, output: '', errors: '' });
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const known = `# mine\n${readFileSync(file, 'utf8').replace(/:\d+ /, `:${impostor.port('netconf.ssh')} `)}`;
  writeFileSync(file, known);
  const { status, output, errors } = await runScript(impostor, 'say hello', { env });
  expect([status, output, readFileSync(file, 'utf8')]).toEqual([1, '', known]);
  expect(errors).toMatch(new RegExp(`has changed.*remove line 2 of ${file}`, 's'));
});

test('a login that fails says why', async () => {
  const { agent } = await startSite();
  const failure = async (options) => {
    const { status, errors } = await runScript(agent, 'say hello', options);
    return `${status} ${errors}`;
  };
  expect(await failure({ password: 'wrong' })).toBe('1 error: cannot log in as admin: the password was refused\n');
  expect(await failure({ password: '' })).toMatch(/^1 .*set YANGCOMB_PASSWORD, or use --identity/);
  expect(await failure({ port: '99999' })).toMatch(/^2 error: --port takes a number/);

  const rude = await listening(
    createServer((socket) => socket.resume().end('HTTP/1.1 400\r\n')),
    { host: '127.0.0.1', port: 0 },
  );
  expect(await failure({ port: String(rude.address().port) })).toMatch(/^1 error: cannot reach 127.0.0.1 port/);
  rude.close();
});

test('--identity logs in with a key, and asks for its passphrase', async () => {
  const [plain, locked] = [keyPair(), keyPair({ passphrase: 'sesame', cipher: 'aes256-ctr', rounds: 1 })];
  const folder = temporaryFolder({
    plain: plain.private,
    locked: locked.private,
    other: keyPair().private,
    keys: `${plain.public}\n${locked.public}\n`,
    'plain.pub': plain.public,
  });
  const { agent } = await startSite({ 'access.authorizedKeys': join(folder, 'keys') });
  const withKey = (name) => ({ identity: join(folder, name), password: '', command: ['say hello'] });
  expect(await runScript(agent, '', withKey('plain'))).toEqual({ status: 0, output: 'hello\n', errors: '' });
  for (const [name, message] of [
    ['other', 'the key was refused'],
    ['locked', 'it needs a passphrase'],
    ['plain.pub', 'it is a public key'],
    ['absent', 'no such file'],
  ]) {
    expect(await runScript(agent, '', withKey(name))).toMatchObject({
      status: 1,
      errors: expect.stringContaining(message),
    });
  }

  const { stdin, seen, ended } = startCli(agent, { ...withKey('locked'), isTerminal: true });
  await until(() => seen.output.includes('Passphrase for'));
  stdin.write('sesame\r');
  expect(await ended).toMatchObject({ status: 0, output: expect.stringMatching(/hello\n$/) });
});

test("the SSH agent's keys are tried, and one that is not there is passed over", async () => {
  const pair = keyPair();
  const key = ssh2.utils.parseKey(pair.private);
  const folder = temporaryFolder({ keys: pair.public });
  const env = { SSH_AUTH_SOCK: join(folder, 'agent') };
  const { agent } = await startSite({ 'access.authorizedKeys': join(folder, 'keys') });
  expect((await runScript(agent, '', { password: '', env })).errors).toContain('no password was given');

  const keeper = createServer((socket) => {
    const protocol = new ssh2.AgentProtocol(false);
    protocol.on('identities', (request) => protocol.getIdentitiesReply(request, [key]));
    protocol.on('sign', (request, _, data) => protocol.signReply(request, key.sign(data)));
    socket.pipe(protocol).pipe(socket);
  });
  await listening(keeper, env.SSH_AUTH_SOCK);
  expect(await runScript(agent, 'say hello', { password: '', env })).toMatchObject({ status: 0, output: 'hello\n' });
  keeper.close();
});

test('an agent that has too many sessions says so', async () => {
  const { agent } = await startSite({ 'limits.sessions': 1 });
  const first = startCli(agent);
  first.stdin.write('lock\n');
  await until(() => first.seen.output.includes('Locked'));
  expect(await runScript(agent, '')).toMatchObject({
    status: 1,
    errors: 'error: there are too many sessions: limits.sessions is 1\n',
  });
  first.stdin.end();
  await first.ended;
});
