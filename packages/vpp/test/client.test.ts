import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import * as api from '../src/api/index.ts';
import { Retval, Vpp, VppError } from '../src/index.ts';
import { dump, i32, message, u32 } from '../src/wire/index.ts';
import { knownMessages, ScriptedVpp } from './support/scripted-vpp.ts';

const { controlPing, createLoopback, deleteLoopback, swInterfaceDump, swInterfaceEvent, wantInterfaceEvents } = api;

let server, vpp;

beforeEach(async () => {
  server = new ScriptedVpp();
  await server.listen();
  vpp = new Vpp(server.path, { timeoutMs: 20_000 });
});

afterEach(async () => {
  jest.useRealTimers();
  await server.close();
  await vpp.close();
});

/** Makes a call, and has the server answer it. */
async function answered(call, fields, reply) {
  const result = vpp.call(call, fields);
  const [{ context }] = await server.take(1);
  server.send(call.reply, context, reply);
  return result;
}

describe('a call', () => {
  beforeEach(() => vpp.connect());

  test('carries the client index, and the default or zero for what is omitted', async () => {
    const result = vpp.call(api.vxlanAddDelTunnelV3, { vni: 7 });
    const [{ client, context, fields }] = await server.take(1);
    expect(client).toBe(0x80000007);
    expect(fields).toMatchObject({ vni: 7, isAdd: true, instance: 0xffffffff, srcPort: 0, dstAddress: '0.0.0.0' });
    server.send(api.vxlanAddDelTunnelV3.reply, context, { swIfIndex: 3 });
    expect(await result).toEqual({ retval: 0, swIfIndex: 3 });
  });

  test('does not wait for earlier ones, and finds its reply by context', async () => {
    const results = Promise.all(Array.from({ length: 500 }, () => vpp.call(createLoopback)));
    const requests = await server.take(500);
    for (const [swIfIndex, { context }] of [...requests.entries()].reverse()) {
      server.send(createLoopback.reply, context, { swIfIndex });
    }
    expect((await results).map(({ swIfIndex }) => swIfIndex)).toEqual([...requests.keys()]);
  });

  test('accepts a reply that carries a wrong id', async () => {
    const result = vpp.call(createLoopback);
    const [{ context }] = await server.take(1);
    server.send(createLoopback.reply, context, { swIfIndex: 4 }, 3);
    expect(await result).toMatchObject({ swIfIndex: 4 });
  });

  test('rejects with the message and the retval that VPP refused it with', async () => {
    const error = await answered(deleteLoopback, {}, { retval: -2 }).catch((error) => error);
    expect(error).toBeInstanceOf(VppError);
    expect(error).toMatchObject({ request: 'delete_loopback', retval: Retval.INVALID_SW_IF_INDEX });
    expect(error.message).toBe('VPP refused delete_loopback: INVALID_SW_IF_INDEX (-2)');
    await expect(answered(deleteLoopback, {}, { retval: -999 })).rejects.toThrow('unknown error (-999)');
  });

  test('with a value that does not fit is not sent, and harms no neighbour', async () => {
    const calls = [1, -1, 2].map((swIfIndex) => vpp.call(deleteLoopback, { swIfIndex }));
    await expect(calls[1]).rejects.toThrow('delete_loopback: swIfIndex: -1 is not an integer from 0 to 4294967295');
    const requests = await server.take(2);
    expect(requests.map(({ fields }) => fields.swIfIndex)).toEqual([1, 2]);
    for (const { context } of requests) server.send(deleteLoopback.reply, context);
    await Promise.all([calls[0], calls[2]]);
  });

  test('fails alone if its reply is cut short', async () => {
    const result = vpp.call(createLoopback);
    const [{ context }] = await server.take(1);
    server.send(message('create_loopback_reply', '', ['context'], {}), context);
    await expect(result).rejects.toThrow('create_loopback_reply: the message ends too early');
    expect(await answered(createLoopback, {}, { swIfIndex: 1 })).toMatchObject({ swIfIndex: 1 });
  });

  test('times out, and its late reply is not taken for that of the next', async () => {
    jest.useFakeTimers({ doNotFake: ['nextTick'] });
    const result = vpp.call(createLoopback);
    const [late] = await server.take(1);
    jest.advanceTimersByTime(20_000);
    await expect(result).rejects.toThrow('VPP did not answer create_loopback within 20000 ms');
    server.send(createLoopback.reply, late.context, { swIfIndex: 1 });
    expect(await answered(createLoopback, {}, { swIfIndex: 2 })).toMatchObject({ swIfIndex: 2 });
  });
});

describe('a dump', () => {
  beforeEach(() => vpp.connect());

  test('collects its own entries until the ping behind it is answered', async () => {
    const results = Promise.all([vpp.dump(swInterfaceDump), vpp.dump(swInterfaceDump)]);
    const [first, firstPing, , secondPing] = await server.take(4);
    expect([first.name, firstPing.name]).toEqual(['sw_interface_dump', 'control_ping']);
    for (const tag of ['a', 'b']) server.send(swInterfaceDump.reply, first.context, { tag });
    for (const { context } of [firstPing, secondPing]) server.send(controlPing.reply, context);
    expect(await results).toMatchObject([[{ tag: 'a' }, { tag: 'b' }], []]);
  });

  test('rejects, and returns no part, if the connection drops', async () => {
    const result = vpp.dump(swInterfaceDump);
    const [{ context }] = await server.take(2);
    server.send(swInterfaceDump.reply, context);
    server.socket.end();
    await expect(result).rejects.toThrow('Lost the connection');
  });
});

describe('events', () => {
  async function emit(swIfIndex) {
    server.send(swInterfaceEvent, undefined, { swIfIndex });
    await answered(controlPing);
  }

  test('reach every listener until it stops, also after a reconnection', async () => {
    const [short, long] = [[], []];
    const stop = vpp.on(swInterfaceEvent, ({ swIfIndex }) => short.push(swIfIndex));
    vpp.on(swInterfaceEvent, ({ swIfIndex }) => long.push(swIfIndex));
    await vpp.connect();
    await answered(wantInterfaceEvents, { enableDisable: 1 });
    await emit(1);
    stop();
    await emit(2);

    await vpp.close();
    server.firstId = 300;
    await vpp.connect();
    await answered(wantInterfaceEvents, { enableDisable: 1 });
    await emit(3);
    expect({ short, long }).toEqual({ short: [1], long: [1, 2, 3] });
  });
});

describe('another version of VPP', () => {
  const changed = (target) => knownMessages.map((known) => (known === target ? { ...known, crc: '0badcafe' } : known));

  test('that lacks a message refuses only the calls that need it', async () => {
    server.messages = knownMessages.filter((known) => known !== createLoopback.request);
    await vpp.connect();
    await expect(vpp.call(createLoopback)).rejects.toThrow('create_loopback is missing');
    expect(await answered(api.createLoopbackInstance, {}, { swIfIndex: 1 })).toMatchObject({ swIfIndex: 1 });
  });

  test.each([
    ['request', deleteLoopback, deleteLoopback.request],
    ['reply', deleteLoopback, deleteLoopback.reply],
    ['event', wantInterfaceEvents, swInterfaceEvent],
    ['entry', swInterfaceDump, swInterfaceDump.reply],
  ])('with a changed %s is sent nothing that needs it', async (_, binding, target) => {
    server.messages = changed(target);
    await vpp.connect();
    await expect(vpp[binding.kind](binding)).rejects.toThrow(
      `The message ${target.name} has changed in this VPP: its CRC is 0badcafe, not ${target.crc}`,
    );
    expect(await answered(createLoopback, {}, { swIfIndex: 1 })).toMatchObject({ swIfIndex: 1 });
  });
});

describe('the connection', () => {
  test('must be made before a call', async () => {
    await expect(vpp.call(controlPing)).rejects.toThrow(`Not connected to VPP at ${server.path}`);
  });

  test('is made once, however often it is asked for', async () => {
    await Promise.all([vpp.connect(), vpp.connect()]);
    await vpp.connect();
    expect(server.connections).toBe(1);
  });

  test('explains a missing socket', async () => {
    const path = join(temporaryFolder(), 'api.sock');
    await expect(new Vpp(path).connect()).rejects.toThrow(
      `Cannot connect to VPP at ${path}: there is no such socket (is VPP running?)`,
    );
  });

  test('explains a socket that a dead process left behind', async () => {
    const path = join(temporaryFolder(), 'api.sock');
    const script = 'net.createServer().listen(process.argv[1], () => process.kill(process.pid, "SIGKILL"))';
    spawnSync(process.execPath, ['-e', script, path]);
    await expect(new Vpp(path).connect()).rejects.toThrow('nothing listens there');
  });

  test('explains a lack of permission', async () => {
    chmodSync(server.path, 0);
    // Root is refused nothing.
    const user = process.geteuid();
    if (user === 0) process.seteuid(65534);
    const refusal = await vpp.connect().catch((error) => error);
    process.seteuid(user);
    expect(refusal.message).toContain('permission denied');
  });

  test('is refused to a peer that talks text', async () => {
    server.greets = false;
    const connecting = vpp.connect();
    await server.take(1);
    server.socket.write('Welcome to the command line\r\n');
    await expect(connecting).rejects.toThrow('the peer does not speak the binary API');
  });

  test('when lost fails pending and later calls, and sends nothing before the new table is in', async () => {
    await vpp.connect();
    const pending = vpp.call(createLoopback);
    await server.take(1);
    server.socket.destroy();
    await expect(pending).rejects.toThrow(`Lost the connection to VPP at ${server.path}: the socket was closed`);
    await expect(vpp.call(createLoopback)).rejects.toThrow('Lost the connection');

    Object.assign(server, { greets: false, firstId: 700 });
    const connecting = vpp.connect();
    const [greeting] = await server.take(1);
    await expect(vpp.call(createLoopback)).rejects.toThrow('Lost the connection');
    server.greet(greeting.context);
    await connecting;
    expect(await answered(createLoopback, {}, { swIfIndex: 9 })).toMatchObject({ swIfIndex: 9 });
    expect(server.unanswered).toEqual([]);
  });

  test('lets calls in flight finish when it is closed', async () => {
    await vpp.connect();
    const result = vpp.call(createLoopback);
    const closing = vpp.close();
    const [request, farewell] = await server.take(2);
    await expect(vpp.call(controlPing)).rejects.toThrow('Not connected');
    server.send(createLoopback.reply, request.context, { swIfIndex: 1 });
    server.send(api.sockclntDelete.reply, farewell.context);
    expect(await result).toMatchObject({ swIfIndex: 1 });
    await closing;
  });
});

describe('a dump in pages', () => {
  const lampsGet = dump(
    message('lamps_get', '01', ['client', 'context'], { cursor: u32, room: u32 }),
    message('lamp_details', '02', ['context'], { lamp: u32 }),
    message('lamps_get_reply', '03', ['context'], { retval: i32, cursor: u32 }),
  );

  async function page(lamps, end) {
    const [{ context, fields }] = await server.take(1);
    for (const lamp of lamps) server.send(lampsGet.reply, context, { lamp });
    server.send(lampsGet.pageEnd, context, end);
    return fields;
  }

  beforeEach(() => {
    server.messages = [...knownMessages, lampsGet.request, lampsGet.reply, lampsGet.pageEnd];
    return vpp.connect();
  });

  test('is followed to its last page', async () => {
    const result = vpp.dump(lampsGet, { room: 7 });
    expect(await page([1, 2], { retval: Retval.EAGAIN, cursor: 5 })).toEqual({ cursor: 0, room: 7 });
    expect(await page([5], { cursor: 0xffffffff })).toEqual({ cursor: 5, room: 7 });
    expect(await result).toEqual([{ lamp: 1 }, { lamp: 2 }, { lamp: 5 }]);
  });

  test('fails if VPP refuses a page', async () => {
    const result = vpp.dump(lampsGet);
    await page([], { retval: Retval.INVALID_VALUE });
    await expect(result).rejects.toThrow('VPP refused lamps_get: INVALID_VALUE');
  });
});
