import { afterEach, expect, jest, test } from '@jest/globals';
import { definePlugin, Logger } from '@yangcomb/core';
import { Logins } from '@yangcomb/core/host';
import { TestAgent } from '@yangcomb/testing';
import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { request } from 'node:https';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import ssh2 from 'ssh2';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { LocalUsers } from '../src/logins/local-users.ts';
import { Throttle } from '../src/logins/throttle.ts';
import { hashOf } from '../src/users/passwords.ts';
import { faultAmongKeys } from '../src/users/public-keys.ts';
import { UserFile } from '../src/users/user-file.ts';
import { logIn } from './support/office.ts';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((agent) => agent.stop())));

const passwordHash = await hashOf('pässword');

async function start(settings = {}, modules = []) {
  const agent = await TestAgent.start(modules, { 'restconf.https.enabled': false, ...settings });
  started.push(agent);
  const log = jest.spyOn(agent.get(Logger), 'write');
  return {
    agent,
    put: (user) => agent.get(UserFile).change((users) => users.set(user.name, { keys: [], ...user })),
    status: async (user, password) => (await agent.restconf.as(user, password).get('/yang-library-version')).status,
    logged: (message) => log.mock.calls.filter(([, each]) => each.includes(message)).map(([, , details]) => details),
  };
}

function keyPair() {
  // ssh2 cannot read back every Ed25519 key that it makes.
  return ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 });
}

test('a user logs in over both protocols from the moment of being added, and no longer when removed', async () => {
  const { agent, put, status } = await start();
  expect(await status('olga', 'pässword')).toBe(401);
  put({ name: 'olga', passwordHash });
  expect([
    await status('olga', 'pässword'),
    await status('olga', 'pässword'.normalize('NFD')),
    await status('olga', 'x'),
  ]).toEqual([200, 200, 401]);
  expect((await logIn(agent, 'olga', { password: 'pässword' })).hello).toContain('<hello');
  agent.get(UserFile).change((users) => users.delete('olga'));
  expect(await status('olga', 'pässword')).toBe(401);
});

test("a key opens only its own user's door, and a user with only a key has no password", async () => {
  const { agent, put, status, logged } = await start();
  const [own, other] = [keyPair(), keyPair()];
  put({ name: 'olga', keys: [own.public] });
  await logIn(agent, 'olga', { privateKey: own.private });
  await expect(logIn(agent, 'olga', { privateKey: other.private })).rejects.toThrow('authentication');
  await expect(logIn(agent, 'admin', { privateKey: own.private })).rejects.toThrow('authentication');
  expect(await status('olga', '')).toBe(401);
  expect(logged('audit: login')[0]).toEqual({
    user: 'olga',
    protocol: 'netconf',
    host: '127.0.0.1',
    method: 'key',
    key: expect.stringMatching(/^SHA256:/),
  });
});

test('a right password pays for scrypt once, and a wrong one each time, whether the user exists or not', async () => {
  const { put, status } = await start();
  put({ name: 'olga', passwordHash });
  let hashes = 0;
  const hook = createHook({ init: (_, type) => type === 'SCRYPTREQUEST' && hashes++ }).enable();
  const cost = async (user, password) => {
    hashes = 0;
    await Promise.all([1, 2, 3].map(() => status(user, password)));
    return hashes;
  };
  const costs = [
    await cost('olga', 'pässword'),
    await cost('olga', 'x'),
    await cost('nemo', 'x'),
    await cost('admin', 'x'),
  ];
  hook.disable();
  expect(costs).toEqual([1, 3, 3, 3]);
});

test('a failure holds up the next attempt, right or wrong, of the same line only', async () => {
  const throttle = new Throttle(1);
  const order = [];
  const attempt = (key, result) => throttle.run(key, async () => result).then(() => order.push(`${key} ${result}`));
  await Promise.all([attempt('a', undefined), attempt('a', 'right'), attempt('b', 'right')]);
  expect(order).toEqual(['b right', 'a undefined', 'a right']);
});

test('of a flood of guesses few are looked at, and a crowd with the right password gets in after a typo', async () => {
  const throttle = new Throttle(0);
  const check = jest.fn(async (result) => result);
  const flood = (result) => Promise.all(Array.from({ length: 200 }, () => throttle.run('a', () => check(result))));
  await flood(undefined);
  expect(check).toHaveBeenCalledTimes(16);
  expect(new Set(await flood('right'))).toEqual(new Set(['right']));
});

test("the recovery user's hash replaces the default password, which never comes back on a public listener", async () => {
  const folder = temporaryFolder({
    'users.json': JSON.stringify({ format: 1, users: [{ name: 'admin', passwordHash }] }),
  });
  const { agent, status } = await start({ 'data.dir': folder });
  expect([await status('admin', 'admin'), await status('admin', 'pässword')]).toEqual([401, 200]);
  agent.get(Logins).approveHost('192.0.2.1', 'a setting');
  rmSync(join(folder, 'users.json'));
  expect(await status('admin', 'admin')).toBe(401);
});

test('a damaged file of users stops a start, and changes nothing for a running agent', async () => {
  const folder = temporaryFolder();
  const { agent, put, status, logged } = await start({ 'data.dir': folder });
  put({ name: 'olga', passwordHash });
  expect(await status('olga', 'pässword')).toBe(200);
  writeFileSync(
    join(folder, 'users.json'),
    `{"format": 1, "users": [{"name": "olga", "passwordHash": "${passwordHash}"`,
  );
  expect([await status('olga', 'pässword'), await status('olga', 'pässword')]).toEqual([200, 200]);
  expect(logged('the users stay as they were')).toHaveLength(1);
  await expect(agent.restart()).rejects.toThrow(/cannot read the users in .*users.json/);
});

test.each([
  [[{ name: 'olga' }, { name: 'olga', passwordHash }], 'the user olga is there twice'],
  [[{ name: 'olga', keys: ['ssh-ed25519 AAAA'] }], 'users.0.keys.0: expected a public key'],
  [[{ name: 'olga', passwordHash: passwordHash.replace('r=8', 'r=0') }], 'expected an scrypt hash'],
])('a file of users with a part that would be ignored is refused: %#', (users, message) => {
  const path = temporaryFolder({ 'users.json': JSON.stringify({ format: 1, users }) });
  expect(() => new UserFile({ path }).read()).toThrow(message);
});

test.each([
  [`from="192.0.2.1" ${keyPair().public}`, 'has something before the key'],
  ['---- BEGIN SSH2 PUBLIC KEY ----', 'ssh-keygen -i'],
  ['sk-ssh-ed25519@openssh.com AAAA', 'hardware token'],
  ['ssh-ed25519-cert-v01@openssh.com AAAA', 'certificate'],
  ['hello', 'is not a public key'],
])('a line that is no usable key is named, even behind a good one: %#', (line, fault) => {
  const good = `# ours\r\n\r\nrestrict,no-pty ${keyPair().public}\r\n`;
  expect([faultAmongKeys(good), faultAmongKeys(good + line)]).toEqual([
    undefined,
    expect.stringMatching(`^line 4 .*${fault}`),
  ]);
});

test('a line of access.authorizedKeys that is not used gets a warning', async () => {
  const file = join(temporaryFolder({ keys: `from="192.0.2.1" ${keyPair().public}` }), 'keys');
  const warn = jest.fn();
  new LocalUsers({ authorizedKeys: file }, new UserFile({ path: temporaryFolder() }), { warn });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('line 1 has something before the key')]]);
});

test("a plugin's authenticator is asked about strangers only, and its fault is a refusal", async () => {
  const checkPassword = jest.fn((user) => (user === 'broken' ? Promise.reject(new Error('no directory')) : true));
  class Directory {
    checkPassword = checkPassword;
  }
  const { put, status, logged } = await start({}, [definePlugin({ name: 'directory', authenticators: [Directory] })]);
  put({ name: 'olga', passwordHash });
  const statuses = [
    await status('nemo', 'x'),
    await status('broken', 'x'),
    await status('olga', 'x'),
    await status('admin', 'x'),
  ];
  expect(statuses).toEqual([200, 401, 401, 401]);
  expect(checkPassword.mock.calls.map(([user]) => user)).toEqual(['nemo', 'broken']);
  expect(logged('no directory')).toHaveLength(1);
});

test('HTTPS takes the user from a certificate that the CA has signed', async () => {
  const named = (value, options) =>
    generate([{ name: 'commonName', value }], { keyType: 'ec', algorithm: 'sha256', ...options });
  const ca = await named('ca', { extensions: [{ name: 'basicConstraints', cA: true }] });
  const extensions = [{ name: 'extKeyUsage', clientAuth: true }];
  const signed = (user) => named(user, { extensions, ca: { key: ca.private, cert: ca.cert } });
  const clientCa = join(temporaryFolder({ 'ca.pem': ca.cert }), 'ca.pem');
  const { agent } = await start({ 'restconf.https.enabled': true, 'restconf.https.clientCa': clientCa });
  async function readRules(pair, auth) {
    const options = { port: agent.port('restconf.https'), host: '127.0.0.1', rejectUnauthorized: false, agent: false };
    const sent = request({
      ...options,
      path: '/restconf/data/ietf-netconf-acm:nacm',
      cert: pair?.cert,
      key: pair?.private,
      auth,
    });
    const [response] = await once(sent.end(), 'response');
    return response.resume().statusCode;
  }
  expect([await readRules(await signed('admin')), await readRules(await signed('olga'))]).toEqual([200, 403]);
  expect([
    await readRules(await named('admin', { extensions })),
    await readRules(),
    await readRules(undefined, 'admin:admin'),
  ]).toEqual([401, 401, 200]);
  await expect(agent.restart({ 'restconf.https.clientCa': 'package.json' })).rejects.toThrow(
    'clientCa must be a file of certificates',
  );
});

test.each([
  [{ Origin: 'https://elsewhere.example' }, 403],
  [{ Origin: 'null' }, 403],
  [{ Origin: 'http://127.0.0.1:1' }, 403],
  [{ 'Sec-Fetch-Site': 'cross-site' }, 403],
  [{ Origin: 'http://rebound.example', Host: 'rebound.example' }, 403],
  [{ Origin: 'http://127.0.0.1:8181', Host: '127.0.0.1:8181' }, 204],
  [{ Origin: 'moz-extension://rest-client' }, 204],
  [{}, 204],
])('a write with the headers %j gets %i', async (headers, status) => {
  const { agent } = await start();
  const url = `${agent.restconf.url}/operations/ietf-netconf:discard-changes`;
  const [response] = await once(
    httpRequest(url, { method: 'POST', auth: 'admin:admin', headers, agent: false }).end(),
    'response',
  );
  expect([response.resume().statusCode, response.headers['access-control-allow-origin']]).toEqual([status, undefined]);
});
