import { expect, test } from '@jest/globals';
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { linesOf, start, Yangcomb } from './support/process.ts';

const data = ['--data-dir', 'data'];
const key = ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256, comment: 'olga@desk' });

function user(cwd, args, input = '') {
  const command = new Yangcomb(cwd, ['user', ...args, ...data]);
  command.child.stdin.end(input);
  return command.ended;
}

test('users are added, changed and removed beside a running agent, whose log has each login and commit and no secret', async () => {
  // As Windows saves it.
  const cwd = temporaryFolder({ 'id.pub': Buffer.from(`\ufeff${key.public}\r\n`, 'utf16le') });
  mkdirSync(join(cwd, 'data'));
  chmodSync(join(cwd, 'data'), 0o755);
  const agent = await start(cwd, [...data, '-o', 'log.level=debug', '-o', 'access.failureDelayMs=0']);
  const status = async (login) => (await agent.restconfAs(login).get('/yang-library-version')).status;

  expect(await user(cwd, ['add', 'olga'], 'secret-1\r\n')).toMatchObject({ status: 0, stderr: '' });
  expect(await status('olga:secret-1')).toBe(200);
  await user(cwd, ['passwd', 'olga'], 'secret-2');
  expect([await status('olga:secret-1'), await status('olga:secret-2')]).toEqual([401, 200]);
  expect(await status('secret-2:olga')).toBe(401);

  const [fingerprint] = /SHA256:\S+/.exec((await user(cwd, ['add-key', 'olga', 'id.pub'])).stdout);
  expect(linesOf((await user(cwd, ['list'])).stdout)).toEqual([
    'admin: password of the settings; recovery user',
    'olga: password',
    `  ${fingerprint} ecdsa-sha2-nistp256 olga@desk`,
  ]);
  expect(readFileSync(join(cwd, 'data/users.json'), 'utf8')).not.toContain('secret');
  expect((await user(cwd, ['remove-key', 'olga', fingerprint])).status).toBe(0);
  await user(cwd, ['remove', 'olga']);
  expect(await status('olga:secret-2')).toBe(401);

  const forger = 'a\n2026-01-01 info  audit: login\u009b2J';
  const group = {
    'ietf-netconf-acm:rule-list': [{ name: forger, rule: [{ name: 'r', action: 'deny', comment: 'secret-3' }] }],
  };
  expect((await agent.restconf.post('/data/ietf-netconf-acm:nacm', group)).status).toBe(201);
  for (const name of ['', ...readdirSync(join(cwd, 'data'))])
    expect([name, statSync(join(cwd, 'data', name)).mode & 0o077]).toEqual([name, 0]);

  const { stdout } = await agent.stop();
  const audit = linesOf(stdout).flatMap((line) => /^\S+Z \w+ +audit: (.*)/.exec(line)?.[1] ?? []);
  const client = '"protocol":"restconf","host":"127.0.0.1"';
  expect(audit).toEqual([
    `login {"user":"olga",${client},"method":"password"}`,
    `login failed {"user":"olga",${client},"method":"password"}`,
    `login {"user":"olga",${client},"method":"password"}`,
    `login failed {${client},"method":"password"}`,
    `login failed {${client},"method":"password"}`,
    `login {"user":"admin",${client},"method":"password"}`,
    expect.stringContaining(
      `commit {"user":"admin",${client},"editCount":1,"edits":["create /ietf-netconf-acm:nacm/rule-list[name='a\\n2026`,
    ),
  ]);
  expect(stdout).not.toMatch(/secret|\u009b/);
});

test('the recovery user can be given a key before anything else', async () => {
  const cwd = temporaryFolder({ 'id.pub': key.public });
  expect(await user(cwd, ['add-key', 'admin', 'id.pub'])).toMatchObject({ status: 0, stderr: '' });
  expect((await user(cwd, ['list'])).stdout).toMatch(/^admin: password of the settings; recovery user\n {2}SHA256:/);
});

test('a mistake is named, and changes nothing', async () => {
  const cwd = temporaryFolder({ id: key.private, 'cut.pub': key.public.slice(0, 100), 'id.pub': key.public });
  await user(cwd, ['add', 'olga', '--key', 'id.pub']);
  const before = readFileSync(join(cwd, 'data/users.json'), 'utf8');
  for (const [args, message] of [
    [['add', 'olga'], 'the user "olga" exists'],
    [['add', 'a:b'], 'without a colon'],
    [['add', 'olga '], 'without a space at its start or end'],
    [['add', 'kim'], 'the password is empty'],
    [['add', 'kim', '--key', 'id'], 'id: line 1 begins a private key'],
    [['add-key', 'olga', 'cut.pub'], 'cut.pub: line 1 has a key that is damaged'],
    [['passwd', 'kim'], 'there is no user "kim"'],
    [['remove-key', 'olga', 'SHA256:x'], 'olga has no key'],
  ]) {
    expect(await user(cwd, args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  }
  writeFileSync(join(cwd, 'data/users.json.new'), '');
  expect((await user(cwd, ['remove', 'olga'])).stderr).toContain('another command is changing the users');
  expect(readFileSync(join(cwd, 'data/users.json'), 'utf8')).toBe(before);
});

test.each([
  ['{"format": 1, "users": [{"name": "olga", "password": "hunter2"}]}', 'users.0: Unrecognized key: "password"'],
  ['{"format": 1, "users": [{"name": "olga", "passwordHash": hunter2}]}', 'not valid JSON'],
])('a fault in the file %s is named, and no value is shown', async (text, message) => {
  const { stderr } = await user(temporaryFolder({ 'data/users.json': text }), ['list']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('hunter2');
});
