import { afterEach, expect, jest, test } from '@jest/globals';
import { definePlugin, Logger } from '@yangcomb/core';
import { TestAgent } from '@yangcomb/testing';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Lamps } from './support/lamps.ts';

let agent;
afterEach(() => agent.stop());

async function start(...modules) {
  const settings = { 'restconf.https.enabled': false, 'netconf.tcp.enabled': true, 'netconf.tcp.port': 0 };
  agent = await TestAgent.start(modules, settings);
}

const scrape = (client = agent.restconf) => client.get('/../metrics');

async function figures() {
  const lines = (await scrape()).text.matchAll(/^(?:yangcomb_)?([^#\n].*) (\S+)$/gm);
  return Object.fromEntries([...lines].map(([, series, value]) => [series, Number(value)]));
}

const put = (name, query = '') =>
  agent.restconf.put(`/data/lamps:lamps/lamp=${name}${query}`, { 'lamps:lamp': [{ name, colour: 'red' }] });

test('they need a login, and come in the text format', async () => {
  await start();
  expect((await scrape(agent.restconf.as('admin', 'wrong'))).status).toBe(401);
  const { headers, text } = await scrape();
  expect(headers.get('Content-Type')).toBe('text/plain; version=0.0.4; charset=utf-8');
  expect(text).toContain('# TYPE yangcomb_commit_duration_seconds histogram\n');
  expect(text).toMatch(/^process_resident_memory_bytes \d{8,}$/m);
});

test('commits are counted and timed by outcome, from before the first scrape, and writer calls too', async () => {
  const lamps = new Lamps();
  await start(lamps.plugin);
  lamps.refusals.set('broken', 'no');
  for (const name of ['a', 'b', 'c', 'c', 'c', 'broken']) await put(name);
  await put('d', '?dry-run=true');
  for (const name of ['w', 'x', 'y', 'z']) await agent.restconf.delete(`/data/lamps:lamps/lamp=${name}`);

  const found = await figures();
  expect(found).toMatchObject({
    'commits_total{outcome="committed"}': 3,
    'commits_total{outcome="unchanged"}': 2,
    'commits_total{outcome="failed"}': 1,
    'commits_total{outcome="refused"}': 4,
    'commit_duration_seconds_count{outcome="committed"}': 3,
    'dataplane_calls_total{plugin="lamps",outcome="succeeded"}': 3,
    'dataplane_calls_total{plugin="lamps",outcome="failed"}': 1,
  });
  expect(found['commit_duration_seconds_sum{outcome="committed"}']).toBeGreaterThan(0);
});

test('drift, problems and connections show', async () => {
  const lamps = new Lamps();
  await start(lamps.plugin);
  await Promise.all([put('a'), put('b')]);
  lamps.colours.clear();
  await agent.restconf.post('/operations/yangcomb-agent:check-drift');
  const up = 'connection_up{connection="lamps"}';
  expect(await figures()).toMatchObject({
    drift_steps: 2,
    reconciles_total: 1,
    reconcile_problems: 0,
    ready: 1,
    [up]: 1,
  });

  lamps.refusals.set('a', 'no');
  await agent.restconf.post('/operations/yangcomb-agent:reconcile');
  lamps.crash('gone');
  expect(await figures()).toMatchObject({ drift_steps: 0, ready: 0, [up]: 0 });
  expect((await figures()).reconcile_problems).toBeGreaterThan(0);
});

test('sessions are counted by protocol', async () => {
  await start();
  const [restconf, netconf] = ['restconf', 'netconf'].map((name) => `sessions{protocol="${name}"}`);
  expect(await figures()).toMatchObject({ [restconf]: 1, [netconf]: 0, subscriptions: 0 });
  const socket = connect(agent.port('netconf.tcp'), '127.0.0.1');
  await Promise.all([once(socket, 'data'), agent.restconf.subscribe()]);
  const found = await figures();
  expect(found).toMatchObject({ [netconf]: 1, subscriptions: 1 });
  expect(found[restconf]).toBeGreaterThan(1);
  socket.destroy();
});

test("a plugin's labels are escaped, and a metric that is wrong spoils no other", async () => {
  const gauge = (name, read) => ({ name, help: 'One\ntwo', type: 'gauge', read });
  const metrics = () => [
    gauge('fails', () => Promise.reject(new Error('no answer'))),
    gauge('no name', () => 1),
    gauge('yangcomb_commits_total', () => 1),
    gauge('heat', async () => [{ labels: { room: '"} 1\nforged \\' }, value: -2.5 }]),
    gauge('off', () => 0),
  ];
  await start(definePlugin({ name: 'own', metrics }));
  const warn = jest.spyOn(agent.get(Logger), 'warn');
  const { text } = await scrape();
  expect(text).toContain('# HELP heat One\\ntwo\n# TYPE heat gauge\nheat{room="\\"} 1\\nforged \\\\"} -2.5\n');
  expect(text).toMatch(/\noff 0\n$/);
  expect(warn.mock.calls.map(([message]) => message)).toEqual([
    'the metric fails is left out: no answer',
    expect.stringContaining('no name is left out'),
    expect.stringContaining('yangcomb_commits_total is left out'),
  ]);
});
