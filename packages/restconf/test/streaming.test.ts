import { expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { send } from '../src/http/resource.ts';
import { useLab } from './support/lab.ts';

const device = Array.from({ length: 10_000 }, (_, index) => ({ name: `d${10_000 + index}` }));
const lab = useLab({ 'lab:lab': { device } });

test('a long reply is chunked and whole, and a short one has a length', async () => {
  const [long, short] = [await lab.get('/data/lab:lab?content=config'), await lab.get('/data/lab:lab/device=d10000')];
  expect(long.headers.get('transfer-encoding')).toBe('chunked');
  expect(long.json).toEqual({ 'lab:lab': { device } });
  expect(short.headers.get('content-length')).toMatch(/^\d+$/);
});

test('a reply is made no faster than its client reads, and no further once that has left', async () => {
  let made = 0;
  function* endless() {
    for (;;) yield String(made++).padEnd(2 ** 16);
  }
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const request = get({ host: '127.0.0.1', port: server.address().port }, () => {}).on('error', () => {});
  const [, response] = await once(server, 'request');
  const sent = send(response, { status: 200, text: endless() });
  for (let turn = 0; turn < 5000; turn++) await setImmediate();
  expect(made).toBeLessThan(1000);
  request.destroy();
  await sent;
  server.close();
});
