import { afterEach, expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { Endpoints } from '@yangcomb/core/host';
import { TestAgent } from '@yangcomb/testing';
import { inject } from 'inversify';
import { setTimeout } from 'node:timers/promises';
import { Lamps } from './support/lamps.ts';

let agent;
afterEach(() => agent.stop());

async function probe(path, port = agent.port('restconf.http'), method = 'GET') {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method });
  return `${response.status} ${(await response.text()).trim()}`;
}

test('without a login, /readyz follows the dataplane, and /healthz does not', async () => {
  const lamps = new Lamps();
  agent = await TestAgent.start([lamps.plugin], { 'restconf.https.enabled': false });
  const both = async () => [await probe('/healthz'), await probe('/readyz')];
  async function change(from) {
    while ((await probe('/readyz')) === from) await setTimeout(5);
    return both();
  }
  expect(await both()).toEqual(['200 alive', '200 ready']);

  lamps.crash('a reason that is not for everybody');
  expect(await both()).toEqual(['200 alive', '503 disconnected']);
  expect(await probe('/readyz', undefined, 'HEAD')).toBe('503 ');

  let finish;
  lamps.delay = new Promise((resolve) => (finish = resolve));
  lamps.outage = undefined;
  expect(await change('503 disconnected')).toEqual(['200 alive', '503 reconciling']);
  finish();
  expect(await change('503 reconciling')).toEqual(['200 alive', '200 ready']);
  expect(await probe('/healthz', undefined, 'POST')).toMatch(/^405/);
});

test('it is not ready before the last listener has started, or once one has stopped', async () => {
  const seen = [];
  class Last {
    constructor(endpoints) {
      this.start = this.stop = async () => seen.push(await probe('/readyz', endpoints.get('restconf.http').port));
    }
  }
  inject(Endpoints)(Last, undefined, 0);
  agent = await TestAgent.start([definePlugin({ name: 'last', listeners: [Last] })], {
    'restconf.https.enabled': false,
  });
  await agent.stop();
  expect(seen).toEqual(['503 starting', '503 stopping']);
});
