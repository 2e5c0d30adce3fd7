import { afterEach, beforeEach, expect, test } from '@jest/globals';
import type { TestAgent } from '@yangcomb/testing';
import { startAgent } from './agent.ts';

const configuration = '/data/my-plugin:my-plugin';
const first = { id: 1, description: 'first' };

let agent: TestAgent;
beforeEach(async () => {
  agent = await startAgent();
});
afterEach(() => agent.stop());

const put = (...element: object[]) => agent.restconf.put(configuration, { 'my-plugin:my-plugin': { element } });

async function expectState(...element: object[]) {
  const { json } = await agent.restconf.get('/data/my-plugin:my-plugin-state');
  expect(json).toEqual({ 'my-plugin:my-plugin-state': { element } });
}

test('elements are created, changed and deleted in the dataplane', async () => {
  await put(first, { id: 2 });
  await expectState(first, { id: 2 });

  await put({ id: 2, description: 'second' });
  await expectState({ id: 2, description: 'second' });
});

test('a dataplane that has lost its elements gets them back at the start', async () => {
  await put(first);
  await agent.restart();
  await expectState(first);
});

test('an id above the setting is refused', async () => {
  await agent.restart({ 'my-plugin.maxId': 5 });
  expect(await put({ id: 6 })).toMatchObject({ status: 400, text: expect.stringContaining('the highest id is 5') });
});

test('the rpc counts elements', async () => {
  await put(first, { id: 2 });
  const input = { 'my-plugin:input': { containing: 'fir' } };
  const { json } = await agent.restconf.post('/operations/my-plugin:count-elements', input);
  expect(json).toEqual({ 'my-plugin:output': { count: 1 } });
});

test('a subscriber hears of a new element', async () => {
  const notifications = await agent.restconf.subscribe();
  await put(first);
  expect(await notifications.next()).toMatchObject({ 'my-plugin:element-created': { id: 1 } });
});
