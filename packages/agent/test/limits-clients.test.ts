import { describe, expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { once } from 'node:events';
import { promisify } from 'node:util';
import ssh2 from 'ssh2';
import { Client, rpc } from '../../netconf/test/support/client.ts';
import { edit, getConfig, head, startLimited, subscribe, until } from './support/limited.ts';

const lock = '<lock><target><running/></target></lock>';
const version = head('GET /restconf/yang-library-version');
const stream = head('GET /restconf/streams/NETCONF/json');

async function sshTo(agent) {
  const port = agent.port('netconf.ssh');
  const ssh = new ssh2.Client()
    .on('error', () => {})
    .connect({ host: '127.0.0.1', port, username: 'admin', password: 'admin' });
  const closed = new Promise((resolve) => ssh.on('close', resolve));
  await once(ssh, 'ready');
  return { closed, open: async () => new Client(await promisify(ssh.subsys).call(ssh, 'netconf')) };
}

test.each(['restconf.http', 'netconf.ssh'])(
  '%s takes no more connections than the limit, and logs that once',
  async (listener) => {
    const { raw, warnings } = await startLimited({ connections: 1 });
    const first = await raw(listener);
    await (
      await raw(listener)
    ).closed;
    await (
      await raw(listener)
    ).closed;
    expect(warnings()).toEqual([`${listener} has too many connections: limits.connections is 1`]);
    expect(first.socket.destroyed).toBe(false);
    first.socket.destroy();
  },
);

describe('sessions', () => {
  test('of RESTCONF are connections with a login, and health checks need none', async () => {
    const { raw, restconf } = await startLimited({ sessions: 1 });
    const first = await raw('restconf.http', version);
    await first.received('200 OK');
    const second = await raw('restconf.http', version);
    await second.closed;
    expect(second.text).toMatch(/^HTTP\/1.1 503.*resource-denied.*limits\.sessions is 1"/s);
    expect((await restconf.get('/../healthz')).status).toBe(200);
    first.socket.write(head('GET /restconf/nothing'));
    await first.received('404');
    first.socket.destroy();
    await until(async () => (await restconf.get('/yang-library-version')).status === 200);
  });

  test('on one SSH connection count too', async () => {
    const { open } = await sshTo((await startLimited({ sessions: 1 })).agent);
    const first = await (await open()).greet();
    expect(await (await open()).next()).toMatch(/resource-denied.*limits\.sessions is 1</);
    expect(await first.call(lock)).toBe('<ok/>');
  });
});

test('the subscriptions of both protocols count together', async () => {
  const { raw, restconf, netconf } = await startLimited({ subscriptions: 2 });
  const [first, second, listener] = [await netconf(), await netconf(), await raw('restconf.http', stream)];
  await listener.received('200 OK');
  expect(await first.call(subscribe())).toBe('<ok/>');
  const refusal = /resource-denied.*limits\.subscriptions is 2\b/;
  expect(await second.call(subscribe())).toMatch(refusal);
  expect(await restconf.get('/streams/NETCONF/json')).toMatchObject({
    status: 409,
    text: expect.stringMatching(refusal),
  });
  listener.socket.destroy();
  await until(async () => (await second.call(subscribe())) === '<ok/>');
});

test.each([
  ['restconf.http', 'nothing', ''],
  ['restconf.http', 'half of its headers', 'GET /restconf HTTP/1.1\r\nHost: x\r\n'],
  ['restconf.https', 'nothing', ''],
  ['netconf.ssh', 'only its version', 'SSH-2.0-test\r\n'],
  ['netconf.tcp', 'half a hello', '<hello'],
])('loginSeconds ends a connection to %s that sends %s', async (listener, _, text) => {
  const { raw, logged } = await startLimited({ loginSeconds: 0.05 }, { https: listener === 'restconf.https' });
  await Promise.all([(await raw(listener, text)).closed, logged('came: limits.loginSeconds is 0.05')]);
});

test('loginSeconds ends a body that trickles on after a wrong login', async () => {
  const { raw } = await startLimited({ loginSeconds: 3 });
  const client = await raw(
    'restconf.http',
    'PUT /restconf/data HTTP/1.1\r\nHost: x\r\nContent-Length: 99999999\r\n\r\n',
  );
  const trickle = setInterval(() => client.socket.write('x'), 10);
  await client.closed.finally(() => clearInterval(trickle));
  expect(client.text).toMatch(/^HTTP\/1.1 401/);
});

describe('idleSeconds', () => {
  const limits = { idleSeconds: 3 };
  const idle = 'since it is idle: limits.idleSeconds is 3';
  const largeNote = async (restconf) => restconf.put('/data/box:box/note', { 'box:note': 'x'.repeat(8_000_000) });

  test('ends a silent NETCONF session, frees its lock, and then ends its SSH connection', async () => {
    const { agent, netconf, warnings } = await startLimited(limits);
    const ssh = await sshTo(agent);
    const client = await (await ssh.open()).greet();
    expect(await client.call(lock)).toBe('<ok/>');
    expect(await client.next()).toBeUndefined();
    await ssh.closed;
    expect(warnings()).toEqual([`NETCONF session 1 is closed, ${idle}`, `an SSH connection is closed, ${idle}`]);
    expect(await (await netconf()).call(lock)).toBe('<ok/>');
  });

  test('ends a body that has stalled', async () => {
    const { raw, logged } = await startLimited(limits);
    const client = await raw('restconf.http', `${head('PUT /restconf/data', 'Content-Length: 9')}{`);
    await Promise.all([client.closed, logged(`a RESTCONF connection is closed, ${idle}`)]);
  });

  test('ends the clients that do not take their replies', async () => {
    const { restconf, netconf, raw, logged } = await startLimited(limits);
    await largeNote(restconf);
    const client = await netconf();
    await client.call(subscribe());
    client.stream.pause();
    for (let id = 0; id < 8; id++) client.send(rpc(getConfig(), id));
    const { socket } = await raw('restconf.http', head('GET /restconf/data/box:box').repeat(8));
    socket.pause();
    await Promise.all([
      logged(`NETCONF session 1 is closed, ${idle}`),
      logged(`a RESTCONF connection is closed, ${idle}`),
    ]);
    for (const each of [socket, client.stream]) each.destroy();
  });

  test('spares subscribers, and the clients that wait for a commit', async () => {
    let [isHeld, finish] = [false, undefined];
    const gate = new Promise((resolve) => (finish = resolve));
    class Slow {
      commit() {
        isHeld = true;
        return gate;
      }
    }
    const modules = [definePlugin({ name: 'slow', transactionHooks: [Slow] })];
    const { restconf, netconf, raw } = await startLimited(limits, { modules });
    const subscriber = await netconf();
    await subscriber.call(subscribe());
    const listener = await raw('restconf.http', stream);
    const replies = [
      restconf.put('/data/box:box/note', { 'box:note': 'a' }),
      (await netconf()).call(edit('<item><id>1</id></item>')),
    ];
    await until(() => isHeld);

    // Whoever comes later and is dropped shows that the time has run out for the others too.
    expect(await (await netconf()).next()).toBeUndefined();
    finish();
    expect(await Promise.all(replies)).toMatchObject([{ status: 201 }, '<ok/>']);
    await listener.received('netconf-config-change');
    expect(await subscriber.call(lock)).toBe('<ok/>');
  });
});
