import { describe, expect, test } from '@jest/globals';
import { controlPing, createLoopback, showVersion, swInterfaceDump } from '@yangcomb/vpp/api';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { framed } from '../../vpp/test/support/bytes.ts';
import { connected, listening, simulated, socketPath } from './support/simulated.ts';

describe('the socket file', () => {
  test('of a dead process is replaced', async () => {
    const path = socketPath();
    const script = 'net.createServer().listen(process.argv[1], () => process.kill(process.pid, "SIGKILL"))';
    spawnSync(process.execPath, ['-e', script, path]);
    expect(existsSync(path)).toBe(true);
    await listening(path);
    expect(await (await connected(path)).call(controlPing)).toMatchObject({ vpePid: process.pid });
  });

  test('of a live server is left to it', async () => {
    const path = socketPath();
    await listening(path, { nics: ['first'] });
    await expect(listening(path)).rejects.toThrow(
      `The VPP simulator cannot listen on ${path}: something is already listening there`,
    );
    expect(await (await connected(path)).dump(swInterfaceDump)).toHaveLength(2);
  });

  test('never replaces another kind of file', async () => {
    const path = socketPath();
    writeFileSync(path, 'precious');
    await expect(listening(path)).rejects.toThrow('a file that is not a socket is in the way');
    expect(readFileSync(path, 'utf8')).toBe('precious');
  });

  test('needs a folder, and a path that is short enough', async () => {
    await expect(listening(`${socketPath()}/api.sock`)).rejects.toThrow('its folder does not exist');
    await expect(listening(socketPath() + 'x'.repeat(100))).rejects.toThrow('the path is longer than');
  });
});

test('closing drops the clients and the file, and the next start is fresh', async () => {
  const path = socketPath();
  const simulator = await listening(path);
  const vpp = await connected(path);
  await vpp.call(createLoopback);
  await expect(simulator.listen(path)).rejects.toThrow('already listening');

  await simulator.close();
  expect(existsSync(path)).toBe(false);
  await expect(vpp.call(controlPing)).rejects.toThrow('Lost the connection');

  await simulator.listen(path);
  await vpp.connect();
  expect(await vpp.dump(swInterfaceDump)).toMatchObject([{ swIfIndex: 0, interfaceName: 'local0' }]);
});

test('clients share the state, and it outlives them', async () => {
  const path = socketPath();
  await listening(path);
  const [first, second] = [await connected(path), await connected(path)];
  await first.call(createLoopback);
  await first.close();
  expect(await second.dump(swInterfaceDump, { swIfIndex: 1 })).toMatchObject([{ interfaceName: 'loop0' }]);
});

test('an unknown or short message is ignored, and a client that talks text is dropped', async () => {
  const path = socketPath();
  await listening(path);
  const socket = createConnection(path);
  const greeting = Buffer.concat([Buffer.from('000f0000002a', 'hex'), Buffer.alloc(64)]);
  socket.write(Buffer.concat([Buffer.from('ffff', 'hex'), Buffer.from('000f00000001', 'hex'), greeting].map(framed)));
  const [reply] = await once(socket, 'data');
  expect(reply.toString('hex', 16, 26)).toBe('0010000000000000002a');

  socket.write('show interface address\n');
  await once(socket, 'close');
  expect(await (await connected(path)).call(controlPing)).toMatchObject({ retval: 0 });
});

test('its version says what it is', async () => {
  expect(await (await simulated()).call(showVersion)).toMatchObject({ version: '26.06-simulator' });
});
