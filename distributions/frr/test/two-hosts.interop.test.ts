import { expect, test } from '@jest/globals';
import { eventually } from '../../../plugins/frr-rip/test/support/frr.ts';
import { clearRoutes, connectionsOf, instance, keyed, neighbors } from '../../../plugins/frr-rip/test/support/site.ts';
import { onWan, passive, ripState, secret, stateAt } from '../../../plugins/frr-rip/test/support/site.ts';
import { timers, withInstances } from '../../../plugins/frr-rip/test/support/site.ts';
import { replaceIn, succeeding } from '../../../test/support/lifecycle.ts';
import { Host } from './support/host.ts';

const protocols = [
  { type: 'ripv2', daemon: 'ripd', ip: 'ip', family: 'ipv4', subnet: (n) => `10.${n}.0.0/24`, any: '0.0.0.0/0' },
  { type: 'ripng', daemon: 'ripngd', ip: 'ipv6', family: 'ipv6', subnet: (n) => `2001:db8:${n}::/64`, any: '::/0' },
];

/** Updates are frequent, and no route times out within a test. */
const announcing = { ...timers(5, 600, 700), redistribute: { connected: {} }, ...onWan() };

const configure = (host, type, rip) =>
  succeeding(replaceIn(host, withInstances(instance(type, { ...announcing, ...rip }))));

const kernelRoutes = ({ frr }, family) =>
  frr.ip(`-${family.at(-1)} route show proto ${family === 'ipv4' ? 'rip' : 'ripng'}`);

test.each(protocols)(
  '$type: a route is learned and cleared, and all is back after $daemon was killed',
  async (protocol) => {
    const { type, daemon, family, subnet } = protocol;
    const [a, b] = await Host.startPair();
    await Promise.all([configure(a, type), configure(b, type)]);
    await Promise.all([a.learns(type, { [subnet(2)]: 2 }), b.learns(type, { [subnet(1)]: 2 })]);

    const state = await ripState(b, type);
    const [neighbor] = state[family].neighbors.neighbor;
    const peer = neighbor[`${family}-address`];
    expect(await a.frr.ip('address show wan')).toContain(` ${peer}/`);
    expect(neighbor).toMatchObject({ 'bad-routes-rcvd': 0, 'last-update': expect.any(String) });
    expect(state.interfaces.interface).toMatchObject([
      { interface: 'wan', 'oper-status': 'up', 'valid-address': true },
    ]);
    expect((await b.learned(type)).get(subnet(1))).toMatchObject({
      'next-hop': peer,
      interface: 'wan',
      'route-type': 'rip',
      'expire-time': expect.any(Number),
    });
    await eventually(async () => expect(await kernelRoutes(b, family)).toContain(subnet(1)));

    // Once a is silent, only the rpc can take its route away, and nothing brings it back.
    await configure(a, type, onWan(passive));
    await b.learns(type, { [subnet(1)]: 2 });
    await eventually(async () => {
      await succeeding(clearRoutes(b, 'main'));
      expect((await b.learned(type)).size).toBe(0);
    });
    await eventually(async () => expect(await kernelRoutes(b, family)).toBe(''));

    await configure(a, type);
    const lines = await b.frr.lines(daemon);
    await b.frr.kill(daemon);
    await eventually(async () => expect((await connectionsOf(b))[daemon]).toContain(`${daemon}.vty`));
    await b.frr.start(daemon);
    await eventually(async () => expect(await b.frr.lines(daemon)).toEqual(lines));
    await b.learns(type, { [subnet(1)]: 2 });
  },
);

test.each(protocols)('$type: metrics, policies and the default route reach the neighbour', async (protocol) => {
  const { type, daemon, ip, subnet, any } = protocol;
  const [a, b] = await Host.startPair();
  await a.frr.configure('staticd', `${ip} route ${subnet(9)} blackhole`);
  await a.frr.configure(daemon, 'route-map dear permit 10', 'set metric 9');
  await configure(b, type);
  const redistribute = { connected: {}, static: {} };
  for (const [rip, metrics] of [
    [{ redistribute }, { [subnet(1)]: 2, [subnet(9)]: 2 }],
    [
      { redistribute, 'default-metric': 4 },
      { [subnet(1)]: 5, [subnet(9)]: 5 },
    ],
    [{ redistribute: { connected: { metric: 6 }, static: { metric: 2 } } }, { [subnet(1)]: 7, [subnet(9)]: 3 }],
    [{ redistribute: { static: { 'route-policy': 'dear' } } }, { [subnet(9)]: 10 }],
    [{ 'originate-default-route': { enabled: true } }, { [subnet(1)]: 2, [any]: 2 }],
    [{}, { [subnet(1)]: 2 }],
  ]) {
    await configure(a, type, rip);
    await b.learns(type, metrics);
  }
});

test('ripv2: only a neighbour with the same key is heard', async () => {
  const [a, b] = await Host.startPair();
  const badPackets = async () => (await ripState(b, 'ripv2')).ipv4?.neighbors?.neighbor[0]['bad-packets-rcvd'] ?? 0;
  for (const algorithm of ['cleartext', 'md5']) {
    await configure(b, 'ripv2', onWan(keyed(secret, algorithm)));
    await configure(a, 'ripv2', onWan(keyed('wrong', algorithm)));
    await b.nextResponse();
    await succeeding(clearRoutes(b));
    const before = await badPackets();
    await eventually(async () => expect(await badPackets()).toBeGreaterThan(before));
    expect((await b.learned('ripv2')).size).toBe(0);
    await configure(a, 'ripv2', onWan(keyed(secret, algorithm)));
    await b.learns('ripv2', { '10.1.0.0/24': 2 });
  }
  // Keyed MD5, with the length that RFC 2082 has.
  expect((await b.nextResponse()).authentication).toEqual({ type: 3, keyId: 1, length: 16 });
  expect(a.log + b.log).not.toContain(secret);
});

test('ripv2: an explicit neighbour, the distance and split horizon take effect', async () => {
  const [a, b] = await Host.startPair();
  await configure(a, 'ripv2', onWan({ ...passive, ...neighbors('192.0.2.2') }));
  await configure(b, 'ripv2', { distance: 77 });
  await b.learns('ripv2', { '10.1.0.0/24': 2 });
  await eventually(async () =>
    expect((await stateAt(b, 'ietf-routing:routing/ribs/rib=ipv4-default/routes')).route).toContainEqual(
      expect.objectContaining({
        'ietf-ipv4-unicast-routing:destination-prefix': '10.1.0.0/24',
        'source-protocol': 'ietf-rip:ripv2',
        'route-preference': 77,
      }),
    ),
  );
  const { json } = await b.restconf.post('/data/ietf-routing:routing/ribs/rib=ipv4-default/active-route', {
    'ietf-routing:input': { 'ietf-ipv4-unicast-routing:destination-address': '10.1.0.77' },
  });
  expect(JSON.stringify(json['ietf-routing:output'].route['next-hop'])).toContain('"192.0.2.1"');

  await a.learns('ripv2', { '10.2.0.0/24': 2 });
  for (const [mode, metric] of [
    ['poison-reverse', 16],
    ['disabled', 2],
    ['simple', undefined],
  ]) {
    await configure(a, 'ripv2', onWan({ 'split-horizon': mode }));
    await eventually(async () => expect((await b.nextResponse()).metrics['10.2.0.0']).toBe(metric));
  }
});
