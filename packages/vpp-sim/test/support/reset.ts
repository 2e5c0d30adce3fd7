import * as api from '@yangcomb/vpp/api';

const all = 0xffffffff;
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Deletes every loopback, tunnel and bridge domain, and puts local0 back as it was. */
export async function removeEverything(vpp) {
  for (const tunnel of await vpp.dump(api.vxlanTunnelV2Dump, { swIfIndex: all })) await removeTunnel(vpp, tunnel);
  for (const { swIfIndex } of await vpp.dump(api.swInterfaceDump, { nameFilterValid: true, nameFilter: 'loop' })) {
    await vpp.call(api.deleteLoopback, { swIfIndex });
  }
  await vpp.call(api.swInterfaceSetL2Bridge, { rxSwIfIndex: 0, enable: false });
  for (const reset of [api.swInterfaceSetFlags, api.swInterfaceSetMtu, api.swInterfaceTagAddDel]) await vpp.call(reset);
  for (const { bdId } of await vpp.dump(api.bridgeDomainDump)) {
    await vpp.call(api.bridgeDomainAddDelV2, { bdId, isAdd: false });
  }
}

/**
 * Makes an empty VPP that has been used treat its next `count` objects as a fresh one would. It hands out the index
 * that was freed last, and a bridge domain inherits the MAC age of the one before it.
 */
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

  for (const isAdd of [true, false]) {
    for (const index of range(count)) await vpp.call(api.bridgeDomainAddDelV2, { bdId: index + 1, isAdd });
  }
}

function removeTunnel(vpp, tunnel) {
  return vpp.call(api.vxlanAddDelTunnelV3, { ...tunnel, isAdd: false });
}

function holdsFirst(count, numbers) {
  return numbers.filter((number) => number < count).length === count;
}

async function addTunnelsUntil(vpp, isEnough) {
  for (let vni = 0; ;) {
    const add = () => vpp.call(api.vxlanAddDelTunnelV3, { srcAddress: '10.9.0.1', dstAddress: '10.9.0.2', vni: vni++ });
    await Promise.all(range(64).map(add));
    const tunnels = await vpp.dump(api.vxlanTunnelV2Dump, { swIfIndex: all });
    if (isEnough(tunnels)) return tunnels;
  }
}
