import * as api from '@yangcomb/vpp/api';
import { addForeign as addBridged } from '../../../../plugins/vpp-interfaces/test/support/network.ts';

const none = 0xffffffff;
const tableId = 9;

/** Each gets somebody else's routed loopback. They are in the order in which they are made. */
const kinds = {
  async routing(vpp, swIfIndex) {
    const neighbor = { swIfIndex, flags: 1, ipAddress: '10.9.1.2', macAddress: '02:00:00:00:09:02' };
    await vpp.call(api.ipNeighborAddDel, { isAdd: true, neighbor });
    for (const id of [0, tableId]) {
      const paths = [{ swIfIndex, nh: { address: { ip4: '10.9.1.2' } } }];
      await vpp.call(api.ipRouteAddDel, { route: { tableId: id, prefix: '10.9.2.0/24', paths } });
    }
    await vpp.call(api.swInterfaceIp6EnableDisable, { swIfIndex, enable: true });
    await vpp.call(api.swInterfaceIp6ndRaConfig, { swIfIndex, suppress: 1, managed: 1 });
  },

  async acl(vpp, swIfIndex) {
    const { aclIndex } = await vpp.call(api.aclAddReplace, { aclIndex: none, tag: 'theirs', r: [{ isPermit: 1 }] });
    await vpp.call(api.aclInterfaceSetAclList, { swIfIndex, nInput: 1, acls: [aclIndex] });
  },

  async nat(vpp, swIfIndex) {
    const external = '198.51.100.9';
    await vpp.call(api.nat44EdPluginEnableDisable, { enable: true });
    await vpp.call(api.nat44AddDelAddressRange, { isAdd: true, firstIpAddress: external, lastIpAddress: external });
    await vpp.call(api.nat44AddDelStaticMappingV2, {
      ...{ isAdd: true, flags: api.NatConfigFlags.addrOnly, externalSwIfIndex: none },
      ...{ localIpAddress: '10.9.1.2', externalIpAddress: external },
    });
    await vpp.call(api.nat44InterfaceAddDelFeature, { isAdd: true, swIfIndex, flags: api.NatConfigFlags.inside });
  },

  /** Whether LISP is enabled is for the configuration to say. */
  async lisp(vpp, swIfIndex) {
    const deid = { type: api.EidType.prefix, address: { prefix: '172.29.0.0/16' } };
    await vpp.call(api.lispEnableDisable, { isEnable: true });
    await vpp.call(api.lispAddDelLocatorSet, { locatorSetName: 'theirs', locators: [{ swIfIndex }] });
    await vpp.call(api.lispAddDelRemoteMapping, { deid });
    await vpp.call(api.lispAddDelMapServer, { ipAddress: '198.18.9.54' });
    await vpp.call(api.lispEnableDisable, { isEnable: false });
  },

  async nsh(vpp) {
    await vpp.call(api.nshAddDelEntry, { isAdd: true, nspNsi: 0x909, mdType: 1, length: 6, nextProtocol: 3 });
    await vpp.call(api.nshAddDelMap, { isAdd: true, nspNsi: 0x909, mappedNspNsi: 0x909, nextNode: 6 });
  },

  async switching(vpp, parent, bridged) {
    const { swIfIndex } = await vpp.call(api.createSubif, {
      ...{ swIfIndex: parent, subId: 9, outerVlanId: 9 },
      subIfFlags: api.SubIfFlags.oneTag | api.SubIfFlags.exactMatch,
    });
    await vpp.call(api.swInterfaceSetL2Xconnect, { rxSwIfIndex: swIfIndex, txSwIfIndex: bridged });
    await vpp.call(api.swInterfaceSpanEnableDisable, { swIfIndexFrom: bridged, swIfIndexTo: parent, state: 3 });
    await vpp.call(api.l2fibAddDel, { bdId: 5, mac: '02:00:00:00:09:03', swIfIndex: bridged, staticMac: true });
  },
};

export const foreignKinds = Object.keys(kinds);

/** Somebody else's interfaces, bridge domain, table and address, and their objects of the chosen kinds. */
export async function addForeign(client, chosen) {
  const [bridged] = await addBridged({ client });
  const { swIfIndex } = await client.call(api.createLoopbackInstance, { isSpecified: true, userInstance: 9 });
  await client.call(api.ipTableAddDelV2, { table: { tableId } });
  await client.call(api.swInterfaceSetTable, { swIfIndex, vrfId: tableId });
  await client.call(api.swInterfaceAddDelAddress, { swIfIndex, isAdd: true, prefix: '10.9.1.1/24' });
  for (const kind of chosen) await kinds[kind](client, swIfIndex, bridged);
}
