import { expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { Vty } from '../src/vty/vty.ts';
import { afterTest } from './support/frr.ts';

async function connect(onCommand, timeoutMs = 60_000) {
  const path = join(temporaryFolder(), 'test.vty');
  const server = createServer((socket) => socket.on('data', () => onCommand(socket)));
  await once(server.listen(path), 'listening');
  const vty = await Vty.open(path, timeoutMs);
  afterTest(() => {
    vty.close();
    server.close();
  });
  return vty;
}

const replyOf = (text, status) => Buffer.concat([Buffer.from(text), Buffer.of(0, 0, 0, status)]);

test.each(['', 'é\n'])('the reply %j may come byte by byte', async (text) => {
  const vty = await connect(async (socket) => {
    for (const byte of replyOf(text, 0)) await setTimeout(2, socket.write(Buffer.of(byte)));
  });
  for (let round = 0; round < 2; round++) expect(await vty.send('show')).toEqual({ status: 0, text });
});

test('a reply may be larger than the buffers of a socket', async () => {
  const text = 'route\n'.repeat(500_000);
  const vty = await connect((socket) => socket.write(replyOf(text, 1)));
  expect(await vty.send('show')).toEqual({ status: 1, text });
});

test.each([
  ['silence', () => undefined, 20, 'no reply to "show" in 20 ms'],
  ['half a reply', (socket) => socket.end('half'), 60_000, 'the socket was closed'],
])('after %s the outcome is unknown, and the connection has ended', async (_case, onCommand, timeoutMs, reason) => {
  const vty = await connect(onCommand, timeoutMs);
  const loss = { name: 'UnknownOutcomeError', message: expect.stringContaining(reason) };
  for (let round = 0; round < 2; round++) await expect(vty.send('show')).rejects.toMatchObject(loss);
  expect(await vty.closed).toMatchObject(loss);
});
