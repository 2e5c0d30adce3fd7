import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { TestAgent } from '@yangcomb/testing';
import { routing } from '../src/index.ts';
import { gossip } from './support/gossip.ts';

const v4 = 'ietf-ipv4-unicast-routing';
const { plugin, daemon } = gossip();

let agent;
beforeAll(async () => void (agent = await TestAgent.start([routing, plugin])));
afterAll(() => agent.stop());

describe.each(['routing', 'routing-state'])('active-route in %s', (top) => {
  const ask = (address, rib = 'kernel') =>
    agent.restconf.post(`/data/ietf-routing:${top}/ribs/rib=${rib}/active-route`, {
      'ietf-routing:input': { [`${v4}:destination-address`]: address },
    });

  test('gives the route without listing the RIB', async () => {
    const hops = [1, 2].map((weight) => ({
      [`${v4}:next-hop-address`]: `192.0.2.${weight}`,
      'yangcomb-rib:weight': weight,
    }));
    expect((await ask('10.2.3.4')).json).toEqual({
      'ietf-routing:output': {
        route: {
          [`${v4}:destination-prefix`]: '10.2.0.0/16',
          'next-hop': { 'next-hop-list': { 'next-hop': hops } },
          'source-protocol': 'example-gossip:gossip',
          active: [null],
        },
      },
    });
    expect(daemon.listings).toBe(0);
  });

  test('has no output if there is no route', async () => {
    expect(await ask('10.9.0.1')).toMatchObject({ status: 204, text: '' });
  });

  test('needs an address, and a RIB that exists', async () => {
    expect((await ask(undefined)).text).toContain('it needs a destination-address');
    expect((await ask('10.1.0.1', 'other')).status).toBe(404);
  });
});
