import { beforeEach, describe, expect, test } from '@jest/globals';
import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { outcome, simulated } from './support/simulated.ts';

const all = 0xffffffff;
const ends = { srcAddress: '10.0.0.1', dstAddress: '10.0.0.2', decapNextIndex: 1 };

let vpp;
beforeEach(async () => {
  vpp = await simulated();
});

const retvalOf = async (call, fields) => (await outcome(vpp, call, fields)).retval;
const loopback = async () => (await vpp.call(api.createLoopback)).swIfIndex;
const tunnel = async (fields) => (await vpp.call(api.vxlanAddDelTunnelV3, { ...ends, ...fields })).swIfIndex;
const join = (rxSwIfIndex, bdId, rest) => vpp.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex, bdId, ...rest });
const names = async (filter) => (await vpp.dump(api.swInterfaceDump, filter)).map((entry) => entry.interfaceName);
const detailsOf = async (swIfIndex) => (await vpp.dump(api.swInterfaceDump, { swIfIndex }))[0];

async function members(bdId) {
  const [{ swIfDetails }] = await vpp.dump(api.bridgeDomainDump, { bdId });
  return swIfDetails.map(({ swIfIndex }) => swIfIndex);
}

describe('interfaces', () => {
  test('reuse the index that was freed last, but the lowest loopback name', async () => {
    for (const swIfIndex of [await loopback(), await loopback()]) await vpp.call(api.deleteLoopback, { swIfIndex });
    expect(await loopback()).toBe(2);
    expect(await names()).toEqual(['local0', 'loop0']);
  });

  test('are dumped by index or by a part of their name, and index 0 means all', async () => {
    await loopback();
    await tunnel();
    expect(await names({ swIfIndex: 2 })).toEqual(['vxlan_tunnel0']);
    expect(await names({ swIfIndex: 3 })).toEqual([]);
    expect(await names({ swIfIndex: 0 })).toHaveLength(3);
    expect(await names({ nameFilterValid: true, nameFilter: 'LO' })).toEqual(['local0', 'loop0']);
  });

  test('keep their settings, and pass none on with their index', async () => {
    const swIfIndex = await loopback();
    await vpp.call(api.swInterfaceSetFlags, { swIfIndex, flags: api.IfStatusFlags.adminUp });
    await vpp.call(api.swInterfaceSetMtu, { swIfIndex, mtu: [1400, 1300] });
    await vpp.call(api.swInterfaceTagAddDel, { swIfIndex, isAdd: true, tag: 'mine' });
    expect(await detailsOf(swIfIndex)).toMatchObject({ flags: 3, mtu: [1400, 1300, 0, 0], tag: 'mine' });
    await vpp.call(api.deleteLoopback, { swIfIndex });
    expect(await detailsOf(await loopback())).toMatchObject({ swIfIndex, flags: 0, mtu: [9000, 0, 0, 0], tag: '' });
  });

  test('can be physical, and then take a link MTU but cannot be deleted', async () => {
    vpp = await simulated({ nics: ['GigabitEthernet0/8/0'] });
    await vpp.call(api.hwInterfaceSetMtu, { swIfIndex: 1, mtu: 1500 });
    expect(await detailsOf(1)).toMatchObject({ interfaceName: 'GigabitEthernet0/8/0', linkMtu: 1500 });
    expect(await retvalOf(api.deleteLoopback, { swIfIndex: 1 })).toBe(Retval.INVALID_SW_IF_INDEX);
  });

  test('report their changes to a client for as long as it asks', async () => {
    const events = [];
    vpp.on(api.swInterfaceEvent, (event) => events.push(event));
    await loopback();
    await vpp.call(api.wantInterfaceEvents, { enableDisable: 1, pid: 7 });
    await tunnel();
    await tunnel({ isAdd: false });
    await vpp.call(api.wantInterfaceEvents, { enableDisable: 0 });
    await loopback();
    await vpp.call(api.controlPing);
    expect(events).toEqual([
      { pid: 7, swIfIndex: 2, flags: 3, deleted: false },
      { pid: 7, swIfIndex: 2, flags: 0, deleted: true },
    ]);
  });
});

describe('VXLAN tunnels', () => {
  test('are dumped with the values that VPP fills in', async () => {
    await tunnel({ vni: 5, instance: 9, decapNextIndex: all });
    expect(await vpp.dump(api.vxlanTunnelV2Dump, { swIfIndex: all })).toMatchObject([
      { ...ends, swIfIndex: 1, vni: 5, instance: 9, srcPort: 4789, dstPort: 4789 },
    ]);
    expect(await vpp.dump(api.vxlanTunnelV2Dump)).toEqual([]);
    expect(await detailsOf(1)).toMatchObject({ interfaceName: 'vxlan_tunnel9', flags: 3 });
  });

  test('differ by their source in IPv4, but not in IPv6', async () => {
    await tunnel();
    expect(await tunnel({ srcAddress: '10.0.0.3' })).toBe(2);
    await tunnel({ srcAddress: '2001:db8::1', dstAddress: '2001:db8::2' });
    await expect(tunnel({ srcAddress: '2001:db8::3', dstAddress: '2001:db8::2' })).rejects.toThrow('TUNNEL_EXIST');
  });

  test('can be created, bridged and deleted by the thousand without waiting', async () => {
    const vnis = Array.from({ length: 5000 }, (_, index) => index + 1);
    expect(await Promise.all(vnis.map((vni) => tunnel({ vni })))).toEqual(vnis);
    await Promise.all(vnis.map((swIfIndex) => join(swIfIndex, 1)));
    expect(await members(1)).toEqual(vnis);
    await Promise.all(vnis.map((vni) => tunnel({ vni, isAdd: false })));
    expect(await names()).toEqual(['local0']);
  });
});

describe('bridge domains', () => {
  test('are created by joining them, and list the BVI first and loopbacks last', async () => {
    const [plain, port, bvi] = [await loopback(), await tunnel(), await loopback()];
    await join(plain, 5);
    await join(port, 5);
    await join(bvi, 5, { portType: api.L2PortType.bvi });
    expect(await members(5)).toEqual([bvi, port, plain]);
    expect(await vpp.dump(api.bridgeDomainDump)).toMatchObject([{ bdId: 5, learn: true, bviSwIfIndex: bvi }]);
  });

  test('lose a tunnel that is deleted and created again', async () => {
    await join(await tunnel(), 5);
    await tunnel({ isAdd: false });
    expect(await tunnel()).toBe(1);
    expect(await members(5)).toEqual([]);
  });

  test('lose a member that joins another, even if that is refused', async () => {
    const [first, second] = [await loopback(), await loopback()];
    await join(first, 5, { portType: api.L2PortType.bvi });
    await join(second, 6);
    await expect(join(second, 5, { portType: api.L2PortType.bvi })).rejects.toThrow('BD_ALREADY_HAS_BVI');
    expect([await members(5), await members(6)]).toEqual([[first], []]);
  });

  test('are changed in place', async () => {
    await vpp.call(api.bridgeDomainAddDelV2, { bdId: 5, learn: true, flood: true, bdTag: 'lan' });
    await vpp.call(api.bridgeFlags, { bdId: 5, isSet: false, flags: api.BdFlags.learn });
    await vpp.call(api.bridgeFlags, { bdId: 5, isSet: true, flags: api.BdFlags.arpTerm });
    await vpp.call(api.bridgeDomainSetMacAge, { bdId: 5, macAge: 3 });
    expect(await vpp.dump(api.bridgeDomainDump)).toMatchObject([
      { learn: false, flood: true, forward: false, arpTerm: true, macAge: 3, bdTag: 'lan' },
    ]);
  });
});

describe('with tunnel 1 in bridge domain 5 and loopback 2', () => {
  test.each([
    ['TUNNEL_EXIST', 'vxlanAddDelTunnelV3', { ...ends, dstPort: 4000 }],
    ['NO_SUCH_ENTRY', 'vxlanAddDelTunnelV3', { ...ends, vni: 2, isAdd: false }],
    ['INSTANCE_IN_USE', 'vxlanAddDelTunnelV3', { ...ends, vni: 2, instance: 0 }],
    ['INVALID_DECAP_NEXT', 'vxlanAddDelTunnelV3', { ...ends, vni: 2, decapNextIndex: 99 }],
    ['SAME_SRC_DST', 'vxlanAddDelTunnelV3', { ...ends, dstAddress: ends.srcAddress }],
    ['INVALID_VALUE', 'vxlanAddDelTunnelV3', { ...ends, dstAddress: '2001:db8::2' }],
    ['NO_SUCH_FIB', 'vxlanAddDelTunnelV3', { ...ends, encapVrfId: 7 }],
    ['INVALID_SW_IF_INDEX', 'vxlanAddDelTunnelV3', { ...ends, dstAddress: '239.1.1.1', mcastSwIfIndex: all }],
    ['INVALID_SW_IF_INDEX', 'deleteLoopback', { swIfIndex: 1 }],
    ['INVALID_SW_IF_INDEX', 'swInterfaceSetFlags', { swIfIndex: 3 }],
    ['INVALID_REGISTRATION', 'createLoopbackInstance', { isSpecified: true, userInstance: 0 }],
    ['INVALID_REGISTRATION', 'wantInterfaceEvents', { enableDisable: 0 }],
    ['INVALID_VALUE', 'swInterfaceTagAddDel', { swIfIndex: 1, isAdd: true }],
    ['UNSUPPORTED', 'hwInterfaceSetMtu', { swIfIndex: 2, mtu: 1500 }],
    ['BD_ALREADY_EXISTS', 'bridgeDomainAddDelV2', { bdId: 5 }],
    ['BD_IN_USE', 'bridgeDomainAddDelV2', { bdId: 5, isAdd: false }],
    ['BD_NOT_MODIFIABLE', 'bridgeFlags', { bdId: 0 }],
    ['BD_ID_EXCEED_MAX', 'swInterfaceSetL2Bridge', { rxSwIfIndex: 1, bdId: 2 ** 24 }],
    ['NO_SUCH_ENTRY', 'bridgeDomainSetMacAge', { bdId: 6 }],
  ])('%s refuses %s, which changes nothing', async (retval, name, fields) => {
    await join(await tunnel(), 5);
    await loopback();
    const state = () => Promise.all([vpp.dump(api.swInterfaceDump), vpp.dump(api.bridgeDomainDump)]);
    const before = await state();
    expect(await retvalOf(api[name], fields)).toBe(Retval[retval]);
    expect(await state()).toEqual(before);
  });
});
