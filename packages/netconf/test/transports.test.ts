import { describe, expect, test } from '@jest/globals';
import { DataFolder, Endpoints } from '@yangcomb/core/host';
import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createConnection, Socket } from 'node:net';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { introduce, RelaySocket } from '../src/transports/relay-socket.ts';
import { data, edit, getConfig, lock, ok, startNet, until } from './support/agent.ts';
import { chunked, Client, hello, rpc, textsOf } from './support/client.ts';

const sessions = '<get><filter><netconf-state><sessions/></netconf-state></filter></get>';

async function logIn(agent, options = { password: 'admin' }) {
  const socket = createConnection({ host: '127.0.0.1', port: agent.port('netconf.ssh'), noDelay: true });
  const connection = new ssh2.Client().on('error', () => {});
  await once(connection.connect({ sock: socket, username: 'admin', ...options }), 'ready');
  const subsystem = (name = 'netconf') =>
    new Promise((resolve, reject) =>
      connection.subsys(name, (error, channel) => (error ? reject(error) : resolve(new Client(channel)))),
    );
  return { socket, connection, subsystem, open: async () => (await subsystem()).greet() };
}

function keyPair() {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const pem = privateKey.export({ type: 'sec1', format: 'pem' });
  const parsed = ssh2.utils.parseKey(pem);
  return { pem, parsed, line: `${parsed.type} ${parsed.getPublicSSH().toString('base64')} comment` };
}

describe('SSH', () => {
  test('serves the subsystem netconf, and no other, to who has the password', async () => {
    const { agent } = await startNet();
    await expect(logIn(agent, { password: 'guess' })).rejects.toThrow('authentication methods failed');
    const { open, subsystem } = await logIn(agent);
    await expect(subsystem('sftp')).rejects.toThrow('subsystem');
    const [first] = [await open(), await open()];
    const reply = await first.call(sessions);
    expect(textsOf('username', reply)).toEqual(['admin', 'admin']);
    expect(reply).toContain('netconf-ssh</transport>');
  });

  test('takes three wrong passwords on a connection, and no more', async () => {
    const { agent } = await startNet();
    const passwords = ['a', 'b', 'c', 'admin'];
    const authHandler = () => ({ type: 'password', username: 'admin', password: passwords.shift() });
    const connection = new ssh2.Client().on('error', () => {});
    connection.connect({ host: '127.0.0.1', port: agent.port('netconf.ssh'), username: 'admin', authHandler });
    const outcome = await new Promise((resolve) =>
      ['ready', 'close'].forEach((name) => connection.on(name, () => resolve(name))),
    );
    expect(outcome).toBe('close');
  });

  test('lets in who holds a key that is listed without conditions', async () => {
    const [listed, limited, disabled, stranger] = [keyPair(), keyPair(), keyPair(), keyPair()];
    const lines = [`# ${disabled.line}`, `from="192.0.2.1" ${limited.line}`, `restrict,no-pty ${listed.line}`];
    const file = join(temporaryFolder({ keys: lines.join('\n') }), 'keys');
    const { agent } = await startNet({ 'access.authorizedKeys': file });
    const refused = (options) => expect(logIn(agent, options)).rejects.toThrow('authentication methods failed');

    expect(await (await (await logIn(agent, { privateKey: listed.pem })).open()).call(getConfig())).toBe(data(''));
    for (const { pem } of [limited, disabled, stranger]) await refused({ privateKey: pem });
    await refused({ privateKey: listed.pem, username: 'root' });
    const impostor = Object.assign(Object.create(stranger.parsed), {
      getPublicSSH: () => listed.parsed.getPublicSSH(),
    });
    await refused({ authHandler: [{ type: 'publickey', username: 'admin', key: impostor }] });
    writeFileSync(file, '');
    await refused({ privateKey: listed.pem });
  });

  test('keeps its host key, which only the owner can read', async () => {
    const { agent } = await startNet();
    const seen = [];
    const options = { password: 'admin', hostHash: 'sha256', hostVerifier: (hash) => seen.push(hash) > 0 };
    await logIn(agent, options);
    await agent.restart();
    await logIn(agent, options);
    expect(seen).toEqual([expect.any(String), seen[0]]);
    expect(statSync(agent.get(DataFolder).file('ssh_host_key')).mode & 0o777).toBe(0o600);
  });

  test("uses the operator's host key, and does not start with one that is damaged", async () => {
    const own = generateKeyPairSync('ec', { namedCurve: 'P-384' }).privateKey.export({ type: 'sec1', format: 'pem' });
    const { agent } = await startNet({ 'data.dir': temporaryFolder({ ssh_host_key: own }) });
    await logIn(agent, { password: 'admin', algorithms: { serverHostKey: ['ecdsa-sha2-nistp384'] } });
    for (const damaged of ['', keyPair().pem.slice(0, 100)]) {
      const folder = temporaryFolder({ ssh_host_key: damaged });
      await expect(startNet({ 'data.dir': folder })).rejects.toThrow(`cannot use the SSH host key ${folder}`);
      expect(readFileSync(join(folder, 'ssh_host_key'), 'utf8')).toBe(damaged);
    }
  });

  test('answers a client that has closed its side, with more than a window of data', async () => {
    const client = await (await logIn((await startNet()).agent)).subsystem();
    const host = `<host>${'é'.repeat(1_500_000)}</host>`;
    client.stream.write(
      hello('1.1') + [edit(host), getConfig(), getConfig()].map((each) => chunked(rpc(each))).join(''),
    );
    client.stream.end();
    await client.next();
    client.isChunked = true;
    for (const expected of [ok, data(host), data(host)]) expect((await client.next()).includes(expected)).toBe(true);
    expect(await client.next()).toBeUndefined();
  });

  test.each([
    ['the connection is reset', ({ socket }) => socket.resetAndDestroy()],
    ['the channel is closed', (_, client) => client.stream.close()],
  ])('releases the locks when %s', async (_, cut) => {
    const { agent, open } = await startNet();
    const login = await logIn(agent);
    const [holder, other] = [await login.open(), await open()];
    expect(await holder.call(lock('running'))).toBe(ok);
    cut(login, holder);
    await until(async () => (await other.call(lock('running'))) === ok);
    expect(textsOf('username', await other.call(sessions))).toEqual(['anonymous']);
  });

  test('drops a connection that never logs in', async () => {
    const { agent } = await startNet({ 'limits.loginSeconds': 0.05 });
    expect(await (await Client.connect(agent.port('netconf.ssh'))).next()).toBeUndefined();
  });
});

test.each([
  [{ 'netconf.ssh.host': '192.0.2.1' }, 'set access.password'],
  [{ 'netconf.tcp.host': '192.0.2.1', 'access.password': 'secret' }, 'plain TCP has no login'],
  [{ 'access.authorizedKeys': join(temporaryFolder(), 'none') }, 'cannot read access.authorizedKeys'],
])('the agent does not start with %j', (settings, message) => expect(startNet(settings)).rejects.toThrow(message));

test('plain TCP is off by default', async () => {
  const { agent } = await startNet({ 'netconf.tcp.enabled': undefined });
  expect(agent.get(Endpoints).get('netconf.tcp')).toBeUndefined();
});

describe("the relay's socket", () => {
  async function relayed(agent, firstLine = introduce({ user: 'ann', host: '192.0.2.7' })) {
    const socket = new Socket();
    const client = new Client(socket);
    await new RelaySocket(agent.get(DataFolder)).connect(socket);
    socket.write(firstLine);
    return client;
  }

  test('is private, and gives the session the name of its user', async () => {
    const { agent } = await startNet();
    const client = await (await relayed(agent)).greet();
    expect(await client.call(sessions)).toContain('<username>ann</username><source-host>192.0.2.7</source-host>');
    expect(statSync(agent.get(DataFolder).file('run')).mode & 0o777).toBe(0o700);
    expect(await (await relayed(agent, 'nonsense\n')).next()).toBeUndefined();
  });

  test('takes the place of one that a killed agent has left', async () => {
    const folder = temporaryFolder();
    mkdirSync(join(folder, 'run'));
    const script = "require('net').createServer().listen('netconf.sock', () => process.kill(process.pid, 'SIGKILL'))";
    spawnSync(process.execPath, ['-e', script], { cwd: join(folder, 'run') });
    expect(statSync(join(folder, 'run/netconf.sock')).isSocket()).toBe(true);
    const { agent } = await startNet({ 'data.dir': folder });
    expect(await (await relayed(agent)).next()).toContain('<hello');
  });

  (process.platform === 'linux' ? test : test.skip)(
    'works in a folder whose path is too long for a socket',
    async () => {
      const folder = join(temporaryFolder(), 'x'.repeat(150));
      const { agent } = await startNet({ 'data.dir': folder });
      expect(statSync(join(folder, 'run/netconf.sock')).isSocket()).toBe(true);
      expect(await (await relayed(agent)).next()).toContain('<hello');
    },
  );
});
