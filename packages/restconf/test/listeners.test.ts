import { afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { DataFolder } from '@yangcomb/core/host';
import { RestconfClient, TestAgent } from '@yangcomb/testing';
import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { generate } from 'selfsigned';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { fault, faultOf, login } from './support/lab.ts';

let agent;
const start = async (settings) => (agent = await TestAgent.start([], settings));
afterEach(async () => void (agent = await agent?.stop()));

/** Trusts only `ca`, and checks the name in the certificate. */
async function getSecurely(path, ca) {
  const url = `https://127.0.0.1:${agent.port('restconf.https')}/restconf${path}`;
  const [response] = await once(get(url, { ca, headers: login, agent: false }), 'response');
  return text(response);
}

describe('authentication', () => {
  test('only the login of the settings gets in, and its password may hold any character', async () => {
    await start({ 'access.user': 'zoë', 'access.password': 'a:b é', 'restconf.https.enabled': false });
    const as = (credentials, headers) => new RestconfClient(agent.restconf.url, credentials).get('/data', headers);
    expect((await as('zoë:a:b é')).status).toBe(200);
    for (const wrong of ['admin:admin', 'zoë:a', 'zoë', ''])
      expect(faultOf(await as(wrong))).toMatchObject(fault(401, 'access-denied'));
    expect((await as('', { Authorization: 'Bearer x' })).status).toBe(401);
  });

  test('every resource challenges a client without a login', async () => {
    await start({ 'restconf.https.enabled': false });
    for (const path of ['', '/data', '/config', '/operations', '/streams/NETCONF/json', '/yang/a.yang', '/nothing']) {
      const { status, headers } = await fetch(agent.restconf.url + path);
      expect([status, headers.get('WWW-Authenticate')]).toEqual([401, expect.stringMatching(/^Basic realm=/)]);
    }
  });

  test.each(['restconf.http.host', 'restconf.https.host'])('the default password keeps %s on loopback', async (key) => {
    await expect(start({ [key]: '0.0.0.0' })).rejects.toThrow(
      `${key} is 0.0.0.0, where others could use the default password: set access.password`,
    );
  });
});

describe('HTTPS', () => {
  test('makes a private pair at the first start, and keeps it', async () => {
    await start();
    const files = ['https-certificate.pem', 'https-key.pem'].map((name) => agent.get(DataFolder).file(name));
    const certificate = readFileSync(files[0]);
    expect(files.map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600]);
    await agent.restart({ 'restconf.http.enabled': false });
    expect(await getSecurely('/data/ietf-restconf-monitoring:restconf-state', certificate)).toContain(
      `"https://127.0.0.1:${agent.port('restconf.https')}/restconf/streams/NETCONF/xml"`,
    );
  });

  test('names the way out if its own pair is damaged', async () => {
    await start();
    writeFileSync(agent.get(DataFolder).file('https-key.pem'), '');
    await expect(agent.restart()).rejects.toThrow(/holds no private key.*remove .*https-certificate.pem/);
  });

  test('a port that is taken is one clear line', async () => {
    const rival = createServer().listen(0, '127.0.0.1');
    await once(rival, 'listening');
    const { port } = rival.address();
    await expect(start({ 'restconf.https.port': port }).finally(() => rival.close())).rejects.toThrow(
      `cannot listen on 127.0.0.1:${port}: address already in use; change restconf.https.port`,
    );
  });

  describe("with the user's files", () => {
    let folder, pair;
    const settings = (certificate, key) => ({
      ...(certificate && { 'restconf.https.certificate': join(folder, certificate) }),
      ...(key && { 'restconf.https.key': join(folder, key) }),
    });
    beforeAll(async () => {
      const options = { keyType: 'ec', algorithm: 'sha256' };
      pair = await generate([{ name: 'commonName', value: 'localhost' }], options);
      const locked = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'secret' };
      folder = temporaryFolder({
        cert: pair.cert,
        key: pair.private,
        both: `\ufeff${pair.private}\n${pair.cert}\n`.replaceAll('\n', '\r\n'),
        other: (await generate(undefined, options)).private,
        locked: createPrivateKey(pair.private).export(locked),
      });
    });

    test.each([
      ['cert', 'key'],
      ['both', 'both'],
    ])('serves %s and %s', async (certificate, key) => {
      await start(settings(certificate, key));
      expect(await getSecurely('/yang-library-version', pair.cert)).toContain('2019-01-04');
    });

    test.each([
      ['cert', undefined, /^set both/],
      ['gone', 'key', /cannot read .*gone: no such file/],
      ['key', 'key', /key holds no certificate/],
      ['cert', 'cert', /cert holds no private key/],
      ['cert', 'locked', /without a passphrase/],
      ['cert', 'other', /other is not the key of .*cert; check restconf.https.certificate/],
    ])('refuses %s and %s', async (certificate, key, message) => {
      await expect(start(settings(certificate, key))).rejects.toMatchObject({
        name: 'StartupError',
        message: expect.stringMatching(message),
      });
    });
  });
});
