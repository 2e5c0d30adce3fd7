import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { all, flag, mostly, pick, swIfIndex } from '../arbitraries.ts';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const macAddress = pick('00:00:00:00:00:00', '02:00:00:00:00:01');

const ends = mostly(
  pick(
    ['10.0.0.1', '10.0.0.2'],
    ['10.0.0.3', '10.0.0.2'],
    ['2001:db8::1', '2001:db8::2'],
    ['2001:db8::3', '2001:db8::2'],
  ),
  ['10.0.0.1', '10.0.0.1'],
  ['10.0.0.1', '2001:db8::2'],
  ['::1', '::2'],
  ['10.0.0.1', '239.1.1.1'],
  ['10.0.0.3', '239.1.1.1'],
  ['2001:db8::1', 'ff0e::1'],
);

const tunnel = fc
  .record({
    isAdd: flag,
    ends,
    vni: mostly(fc.constant(1), 2, 0x1000001),
    instance: mostly(fc.constant(all), 0, 1, 2, 0x80000000),
    srcPort: mostly(fc.constant(0), 4789, 4000),
    dstPort: mostly(fc.constant(0), 4000),
    mcastSwIfIndex: pick(0, all),
    encapVrfId: mostly(fc.constant(0), 0, 987654),
    decapNextIndex: mostly(pick(1, all), 0, 2, 99),
    isL3: mostly(fc.constant(false), true),
  })
  .map(({ ends: [srcAddress, dstAddress], ...rest }) => ({ srcAddress, dstAddress, ...rest }));

const command = pick(
  'create loopback interface',
  'delete loopback interface intfc loop0',
  'delete loopback interface intfc local0',
  'set interface state loop0 up',
  'set int state loop1 down extra',
  'set interface state local0 sideways',
  'show interface local0',
  'sh int nope',
  'show nonsense',
  'set foo bar',
  'x'.repeat(100),
  '',
);

export const operations = [
  [8, 'vxlanAddDelTunnelV3', tunnel],
  [2, 'deleteLoopback', fc.record({ swIfIndex })],
  [2, 'swInterfaceSetFlags', fc.record({ swIfIndex, flags: fc.nat(3) })],
  [1, 'createLoopback', fc.record({ macAddress })],
  [
    1,
    'createLoopbackInstance',
    fc.record({ macAddress, isSpecified: flag, userInstance: pick(0, 2, 300, 16383, 16384) }),
  ],
  [1, 'swInterfaceSetMtu', fc.record({ swIfIndex, mtu: fc.array(pick(0, 1400, 70_000), { maxLength: 4 }) })],
  [1, 'hwInterfaceSetMtu', fc.record({ swIfIndex, mtu: pick(0, 1500, 9000, 65_535) })],
  [1, 'swInterfaceSetMacAddress', fc.record({ swIfIndex, macAddress: pick('02:fe:00:00:00:02', '00:ff:ff:ff:ff:ff') })],
  [2, 'cliInband', fc.record({ cmd: command })],
  [1, 'swInterfaceTagAddDel', fc.record({ swIfIndex, isAdd: flag, tag: pick('', 'owner', 'x'.repeat(63)) })],
  [1, 'wantInterfaceEvents', fc.record({ enableDisable: pick(0, 1, 1), pid: fc.nat(9) })],
  [1, 'swInterfaceDump', fc.record({ swIfIndex, nameFilterValid: flag, nameFilter: pick('', 'LOOP', 'nel1') })],
  [
    1,
    'getNextIndex',
    fc.record({ nodeName: pick('vxlan4-input', 'vxlan6-input', 'nope'), nextName: pick('nsh-proxy', 'nope') }),
  ],
  [1, 'vxlanTunnelV2Dump', fc.record({ swIfIndex })],
];

/** A MAC address that VPP makes up is random but for its start, and it connects a socket when it gets round to it. */
export function comparable(answer) {
  if ('sockErrno' in answer) return { ...answer, sockErrno: 0 };
  return answer.l2Address?.startsWith('02:fe') ? { ...answer, l2Address: '02:fe' } : answer;
}

export const state = async (vpp) => ({
  interfaces: await vpp.dump(api.swInterfaceDump),
  tunnels: await vpp.dump(api.vxlanTunnelV2Dump, { swIfIndex: all }),
  gpeTunnels: await vpp.dump(api.vxlanGpeTunnelV2Dump, { swIfIndex: all }),
  greTunnels: await vpp.dump(api.greTunnelV2Dump, { swIfIndex: all }),
  taps: await vpp.dump(api.swInterfaceTapV2Dump),
  packetSockets: await vpp.dump(api.afPacketDump),
  vhostUsers: await vpp.dump(api.swInterfaceVhostUserDump),
});

/** Before their tables go: a GRE tunnel cannot be deleted afterwards. */
export async function removeTunnels(vpp) {
  const { tunnels, gpeTunnels, greTunnels } = await state(vpp);
  for (const tunnel of tunnels) await removeTunnel(vpp, tunnel);
  for (const { tunnel } of greTunnels) await vpp.call(api.greTunnelAddDelV2, { tunnel });
  for (const tunnel of gpeTunnels) {
    await reset(vpp, tunnel.swIfIndex);
    await vpp.call(api.vxlanGpeAddDelTunnelV2, { ...tunnel, encapVrfId: 0, decapVrfId: 0, isAdd: false });
  }
}

/** For an interface that VPP keeps. */
async function reset(vpp, swIfIndex) {
  for (const binding of [api.swInterfaceSetFlags, api.swInterfaceSetMtu, api.swInterfaceTagAddDel]) {
    await vpp.call(binding, { swIfIndex });
  }
}

export async function clear(vpp) {
  await removeTunnels(vpp);
  const { taps, packetSockets, vhostUsers } = await state(vpp);
  for (const tap of taps) await vpp.call(api.tapDeleteV2, tap);
  for (const socket of packetSockets) await vpp.call(api.afPacketDelete, socket);
  for (const user of vhostUsers) await vpp.call(api.deleteVhostUserIf, user);
  for (const { swIfIndex } of await vpp.dump(api.swInterfaceDump, { nameFilterValid: true, nameFilter: 'loop' })) {
    await vpp.call(api.deleteLoopback, { swIfIndex });
  }
  await reset(vpp, 0);
}

/** VPP hands out the index that was freed last. */
export async function forgetHistory(vpp, count) {
  const tunnels = await addTunnelsUntil(
    vpp,
    (held) =>
      holdsFirst(
        count,
        held.map(({ instance }) => instance),
      ) &&
      holdsFirst(
        count,
        held.map(({ swIfIndex }) => swIfIndex - 1),
      ),
  );
  for (const tunnel of tunnels.sort((a, b) => b.instance - a.instance)) await removeTunnel(vpp, tunnel);

  // That has sorted the tunnels' instances, but not their interface indexes. Loopbacks sort those alone.
  const loopbacks = await Promise.all(tunnels.map(() => vpp.call(api.createLoopback)));
  for (const loopback of loopbacks.sort((a, b) => b.swIfIndex - a.swIfIndex))
    await vpp.call(api.deleteLoopback, loopback);
}

function removeTunnel(vpp, tunnel) {
  return vpp.call(api.vxlanAddDelTunnelV3, { ...tunnel, isAdd: false });
}

function holdsFirst(count, numbers) {
  return numbers.filter((number) => number < count).length === count;
}

async function addTunnelsUntil(vpp, isEnough) {
  for (let vni = 0; vni < 4096;) {
    const add = () => vpp.call(api.vxlanAddDelTunnelV3, { srcAddress: '10.9.0.1', dstAddress: '10.9.0.2', vni: vni++ });
    await Promise.all(range(64).map(add));
    const tunnels = await vpp.dump(api.vxlanTunnelV2Dump, { swIfIndex: all });
    if (isEnough(tunnels)) return tunnels;
  }
  throw new Error('This VPP has hidden interfaces, such as those of deleted VXLAN-GPE tunnels. Restart it.');
}
