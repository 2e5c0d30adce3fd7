import { describe, expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectInStep, testLifecycle } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { refusal, simulatorTest, TestVpp } from '../../../test/support/vpp.ts';
import { vppInterfaces } from '../src/index.ts';
import { afPacket, deadSocket, hasTaps, hostSite, tap, vhost } from './support/devices.ts';
import { bridged, interfacePath, start } from './support/network.ts';

const tapTest = hasTaps ? test : test.skip;

describe('host interfaces', () => testLifecycle([vppInterfaces], hostSite));

simulatorTest("a TAP's leaves reach VPP, and its host addresses keep their host bits", async () => {
  const { vpp, agent, merge, interfaces } = await start();
  const held = {
    id: 7,
    mac: '00:ff:ff:ff:ff:ff',
    'tx-ring-size': 512,
    'rx-ring-size': 1024,
    'host-mac': '00:ee:ee:ee:ee:ee',
    'host-interface-name': 'uplink',
    'host-namespace': 'blue',
    'host-bridge': 'br0',
    'host-ipv4-address': '192.168.20.100/24',
    tag: 'port 1',
  };
  const gateways = { 'host-ipv4-gateway': '192.168.20.1', 'host-ipv6-gateway': 'a::1' };
  await merge([tap('t', { ...held, ...gateways, 'host-ipv6-address': 'A:0::0100/96' })]);
  expect((await vpp.state()).taps).toMatchObject([
    { id: 7, txRingSz: 512, rxRingSz: 1024, hostIp4Prefix: '192.168.20.100/24', hostIp6Prefix: 'a::100/96' },
  ]);
  expect((await interfaces()).t['v3po:tap-v2']).toEqual({
    ...held,
    'host-ipv6-address': 'a::100/96',
    'device-name': 'tap7',
  });
  await expectInStep(agent);

  vpp.proxy.requests = [];
  await merge([tap('t', { 'host-ipv4-gateway': '192.168.20.2' })]);
  expect(vpp.proxy.writes).toEqual(expect.arrayContaining(['tap_delete_v2', 'tap_create_v3']));
});

simulatorTest("a TAP's gateways, which no dump shows, are in the request", async () => {
  const requests = [];
  const watch = (handle) =>
    handle.call(api.tapCreateV3, (request) => {
      requests.push(request);
      return { retval: Retval.NETLINK_ERROR };
    });
  const agent = await (await TestVpp.start({ features: [watch] })).startAgent([vppInterfaces]);
  const entry = tap('t', { 'host-ipv4-gateway': '192.0.2.1', 'host-ipv6-gateway': 'a::1' });
  const reply = await agent.restconf.put(interfacePath('t'), { 'ietf-interfaces:interface': [entry] });
  expect(refusal(reply).message).toContain('or a gateway');
  expect(requests).toMatchObject([
    { hostIp4GwSet: true, hostIp4Gw: '192.0.2.1', hostIp6GwSet: true, hostIp6Gw: 'a::1' },
  ]);
});

tapTest('a TAP needs no container', async () => {
  const { agent, merge, interfaces } = await start();
  await merge([{ name: 't', type: 'v3po:tap-v2' }]);
  expect((await interfaces()).t).toMatchObject(tap('t', { 'device-name': 'tap0', 'tx-ring-size': 256 }));
  await expectInStep(agent);
  await merge([tap('t', { 'tx-ring-size': 512 })]);
  expect((await interfaces()).t).toMatchObject(tap('t', { 'tx-ring-size': 512 }));
});

tapTest("a TAP without an id takes neither one that is configured nor somebody else's", async () => {
  const { vpp, agent, merge, interfaces } = await start();
  await vpp.client.call(api.tapCreateV3, { id: 1 });
  await merge([tap('a'), tap('b'), tap('z', { id: 0, 'host-interface-name': 'yc-z' })]);
  expect((await vpp.restart(agent)).problems).toEqual([]);
  expect(await interfaces()).toMatchObject({ a: tap('a', { id: 1 }), b: tap('b', { id: 2 }), z: tap('z', { id: 0 }) });
});

tapTest("the Linux name of somebody else's TAP is refused", async () => {
  const { vpp, send } = await start();
  await vpp.client.call(api.tapCreateV3, { hostIfNameSet: true, hostIfName: 'yc-theirs' });
  expect(refusal(await send([tap('t', { 'host-interface-name': 'yc-theirs' })]))).toMatchObject({ tag: 'in-use' });
  expect(vpp.proxy.writes).toEqual([]);
});

test('a TAP that the kernel cannot make is refused with the reason', async () => {
  const { vpp, send } = await start();
  if (hasTaps) vpp.proxy.onWrite = () => Retval.SYSCALL_ERROR_1;
  expect(refusal(await send([tap('t')])).message).toContain('/dev/vhost-net');
});

test('an af-packet interface with another MAC address is made anew in its bridge domain', async () => {
  const { vpp, agent, merge, interfaces } = await start();
  await merge([afPacket('wire', {}, bridged('lan'))], [{ name: 'lan' }]);
  const changed = afPacket('wire', { mac: '02:00:00:00:00:08' }, bridged('lan'));
  await merge([changed]);
  expect((await interfaces()).wire).toMatchObject({ ...changed, 'oper-status': 'up' });
  expect((await vpp.state()).interfaces).toMatchObject([
    {},
    { interfaceName: 'host-lo', l2Address: '02:00:00:00:00:08' },
  ]);
  await expectInStep(agent);
});

test('an af-packet interface on what Linux lacks is refused with the reason', async () => {
  const { send } = await start();
  const reply = await send([afPacket('x', { 'host-interface-name': 'absent' })]);
  expect(refusal(reply).message).toContain('Linux has no interface of that name');
});

test('a vhost-user interface is read back with its state, and changes its role', async () => {
  const { vpp, merge, remove, interfaces } = await start();
  const socket = join(temporaryFolder(), 'vm.sock');
  await merge([vhost('vm', { socket, role: 'server', 'device-instance': 3_000_000_000 })]);
  expect((await interfaces()).vm['v3po:vhost-user']).toEqual({
    socket,
    role: 'server',
    'device-instance': 3_000_000_000,
    features: '0',
    'virtio-net-hdr-size': 0,
    'num-memory-regions': 0,
  });

  await merge([vhost('vm', { socket })]);
  expect((await vpp.state()).vhostUsers).toMatchObject([{ sockFilename: socket, isServer: false }]);
  let error;
  while (!error) error = (await interfaces()).vm['v3po:vhost-user']['connect-error'];
  expect(error).toBe('no such file or directory');
  await remove(interfacePath('vm'));
});

test("a file in the place of a server's socket is not given to VPP, which would remove it", async () => {
  const { vpp, send } = await start();
  const socket = join(temporaryFolder(), 'notes');
  writeFileSync(socket, 'kept');
  expect(refusal(await send([vhost('vm', { socket, role: 'server' })])).message).toContain('not a socket');
  expect([vpp.proxy.writes, readFileSync(socket, 'utf8')]).toEqual([[], 'kept']);
});

async function addForeign({ client }) {
  await client.call(api.afPacketCreateV3, { mode: api.AfPacketMode.ethernet, hostIfName: 'lo', useRandomHwAddr: true });
  await client.call(api.createVhostUserIfV2, { sockFilename: deadSocket('theirs'), tag: 'theirs' });
  if (hasTaps) for (const tapFlags of [0, api.TapFlags.gso]) await client.call(api.tapCreateV3, { tapFlags });
}

test('what VPP has at the first start is adopted with its tag, and can be deleted', async () => {
  const { vpp, agent, remove, configured } = await start({ prepare: addForeign });
  const { local0, ...adopted } = await configured();
  expect(Object.values(adopted)).toEqual([
    expect.objectContaining(
      vhost(expect.stringMatching(/^VirtualEthernet/), {
        socket: deadSocket('theirs'),
        tag: 'theirs',
        'device-instance': expect.any(Number),
      }),
    ),
    expect.objectContaining(afPacket('host-lo')),
    ...(hasTaps ? [expect.objectContaining({ name: 'tap0' })] : []),
  ]);
  await expectInStep(agent);
  for (const name of Object.keys(adopted)) await remove(interfacePath(name));
  const left = (await vpp.state()).interfaces.map(({ interfaceName }) => interfaceName);
  expect(left).toEqual([local0.name, ...(hasTaps ? ['tap1'] : [])]);
});

test('what somebody else makes later is shown, and left alone', async () => {
  const { vpp, agent, configured, interfaces } = await start();
  await addForeign(vpp);
  await agent.get(Reconciler).reconcile();
  expect(vpp.proxy.writes).toEqual([]);
  expect(Object.keys(await configured())).toEqual(['local0']);
  expect((await interfaces())['host-lo']).toMatchObject(afPacket('host-lo'));
});

const twice = (make, first, second = first) => [make('x', first), make('y', second)];

test.each([
  ['an IPv4 address that is none', [tap('x', { 'host-ipv4-address': '300.1.1.1/24' })], /host-ipv4-address must be/],
  ['a prefix that is too long', [tap('x', { 'host-ipv4-address': '10.0.0.1/33' })], /from 1 to 32/],
  ['a prefix that VPP would ignore', [tap('x', { 'host-ipv6-address': 'a::1/0' })], /from 1 to 128/],
  ['an IPv4 address as the IPv6 one', [tap('x', { 'host-ipv6-address': '10.0.0.1/24' })], /host-ipv6-address/],
  ['an odd ring', [tap('x', { 'rx-ring-size': 100 })], /powers of two/],
  ['an empty ring', [tap('x', { 'tx-ring-size': 0 })], /powers of two/],
  ['a large id', [tap('x', { id: 8193 })], /8192/],
  ["a group address on Linux's end", [tap('x', { 'host-mac': '01:00:00:00:00:01' })], /multicast/],
  ['a pattern for a Linux name', [tap('x', { 'host-interface-name': 'tap%d' })], /host-interface-name cannot/],
  ['a tag that passes for a name', [tap('x', { tag: 'yc:other' })], /keeps names/],
  ['a tag of too many bytes', [vhost('x', { tag: 'é'.repeat(32) })], /63 bytes/],
  ['a Linux name that overflows in VPP', [afPacket('x', { 'host-interface-name': 'e'.repeat(60) })], /15 bytes/],
  ['a short MAC address', [afPacket('x', { mac: '02:00' })], /six octets/],
  ['af-packet without its container', [{ name: 'x', type: 'v3po:af-packet' }], /with host-interface-name/],
  ['vhost-user without a socket', [vhost('x', { socket: undefined })], /with socket/],
  ['a path that VPP would cut', [vhost('x', { socket: deadSocket('s'.repeat(100)) })], /107 bytes/],
  ['a second TAP with an id', twice(tap, { id: 1 }), /TAP id 1 is taken/],
  ['a second TAP with a Linux name', twice(tap, { 'host-interface-name': 'a' }), /name "a" is taken/],
  ['a second socket on a Linux interface', twice(afPacket), /on "lo" is taken/],
  ['a second user of a socket', twice(vhost), /socket ".*" is taken/],
  [
    'a second user of a device-instance',
    twice(vhost, { 'device-instance': 1 }, { 'device-instance': 1, socket: deadSocket('other') }),
    /device-instance 1 is taken/,
  ],
])('%s is refused before anything is written', async (_title, entries, message) => {
  const { vpp, send } = await start();
  expect(refusal(await send(entries)).message).toMatch(message);
  expect(vpp.proxy.writes).toEqual([]);
});
