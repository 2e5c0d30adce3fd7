import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { inTurn, median, range } from './figures.js';
import { Restconf } from './restconf.js';

const items = 'bench-list:items';
const refs = 'bench-list:refs';

export const writeItems = (client, size) =>
  client.data('PUT', items, { [items]: { item: range(size).map((id) => ({ id, value: `v${id}` })) } });

export const writeRefs = (client, size) =>
  client.data('PUT', refs, { [refs]: { ref: range(size).map((id) => ({ id, item: id })) } });

export async function readItems(client, size) {
  const reply = await client.data('GET', items);
  assert.equal(JSON.parse(reply.text)[items].item.length, size);
  return reply;
}

/** The median time of `action`, on entries from all over the list. */
async function each(size, count, action) {
  const replies = await inTurn(range(count), (index) => action(Math.floor((index * size) / count)));
  return median(replies.map(({ ms }) => ms));
}

export const readOne = (client, size, count) => each(size, count, (id) => client.data('GET', `${items}/item=${id}`));

export const writeOne = (client, size, count) =>
  each(size, count, (id) => client.data('PUT', `${items}/item=${id}`, { 'bench-list:item': [{ id, value: 'new' }] }));

/** The reference goes first, and only the deletion of its target is timed. */
export const deleteOne = (client, size, count) =>
  each(size, count, async (id) => {
    await client.data('DELETE', `${refs}/ref=${id}`);
    return client.data('DELETE', `${items}/item=${id}`);
  });

export async function clear(client) {
  for (const container of [refs, items]) await client.send('DELETE', `/restconf/data/${container}`);
}

/** Runs `work`, and returns its result with the longest time that a health check took meanwhile. */
export async function watchingHealth(url, work) {
  const client = new Restconf(url);
  let [isDone, longestWait] = [false, 0];
  const watching = (async () => {
    while (!isDone) {
      longestWait = Math.max(longestWait, (await client.send('GET', '/healthz')).ms);
      await setTimeout(50);
    }
  })();
  const result = await work().finally(() => (isDone = true));
  await watching;
  client.close();
  return { ...result, longestWait };
}
