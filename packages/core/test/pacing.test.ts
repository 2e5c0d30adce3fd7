import { expect, test } from '@jest/globals';
import { Lab } from './support/lab.ts';

const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test('a health check is answered while a long commit is still being planned', async () => {
  let [isAsked, status, plannedAfterwards] = [false, undefined, 0];
  function validate() {
    if (!isAsked) fetch(new URL('/healthz', lab.agent.restconf.url)).then((reply) => (status = reply.status));
    isAsked = true;
    if (status === undefined) block(110);
    else plannedAfterwards++;
  }
  const lab = await Lab.start({ writers: { port: { validate } } });
  await lab.merge({ port: Array.from({ length: 300 }, (_, index) => ({ name: `p${index}` })) });
  expect(status).toBe(200);
  expect(plannedAfterwards).toBeGreaterThan(0);
});
