import { type ReplyOf, Retval } from '@yangcomb/vpp';
import {
  hwInterfaceSetMtu,
  IfStatusFlags,
  IfType,
  SubIfFlags,
  swInterfaceDump,
  swInterfaceSetFlags,
  swInterfaceSetMacAddress,
  swInterfaceSetMtu,
  swInterfaceTagAddDel,
} from '@yangcomb/vpp/api';
import type { Feature } from '../feature.ts';
import { canBeSetUp, hardwareOf, type Interface, statusFlags, unspecified, type Vlan } from '../state/interfaces.ts';

type Details = Partial<ReplyOf<typeof swInterfaceDump>>;

export const interfaceSettings: Feature = (handle, { interfaces }) => {
  handle.dump(swInterfaceDump, ({ swIfIndex, nameFilterValid, nameFilter }) => {
    if (nameFilterValid) {
      const part = nameFilter.toLowerCase();
      return interfaces
        .all()
        .filter(({ name }) => name.toLowerCase().includes(part))
        .map(details);
    }
    // Unlike other dumps, this one also takes 0 for "all".
    if (swIfIndex === unspecified || swIfIndex === 0) return interfaces.all().map(details);
    const target = interfaces.get(swIfIndex);
    return target ? [details(target)] : [];
  });

  handle.call(swInterfaceSetFlags, ({ swIfIndex, flags }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    const isUp = (flags & IfStatusFlags.adminUp) !== 0;
    if (isUp && !canBeSetUp(target)) return { retval: Retval.UNSPECIFIED };
    interfaces.setAdminUp(target, isUp);
    return {};
  });

  handle.call(swInterfaceSetMtu, ({ swIfIndex, mtu }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    target.mtu = mtu;
    return {};
  });

  handle.call(hwInterfaceSetMtu, ({ swIfIndex, mtu }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (target.vlan) return { retval: Retval.INVALID_VALUE };
    if (!target.macAddress) return { retval: Retval.FEATURE_DISABLED };
    if (mtu === target.linkMtu) return {};
    if (!target.canChangeLinkMtu) return { retval: Retval.UNSUPPORTED };
    target.linkMtu = mtu;
    for (const each of [target, ...target.subInterfaces.values()]) each.mtu = each.mtu.with(0, mtu);
    return {};
  });

  handle.call(swInterfaceSetMacAddress, ({ swIfIndex, macAddress }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (!target.macAddress) return { retval: Retval.UNIMPLEMENTED };
    const former = target.macAddress;
    target.macAddress = macAddress;
    interfaces.emit('macChanged', target, former);
    return {};
  });

  handle.call(swInterfaceTagAddDel, ({ swIfIndex, isAdd, tag }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (isAdd && tag === '') return { retval: Retval.INVALID_VALUE };
    target.tag = isAdd ? tag : '';
    return {};
  });
};

function details(target: Interface): Details {
  const hardware = hardwareOf(target);
  return {
    swIfIndex: target.index,
    supSwIfIndex: hardware.index,
    l2Address: target.macAddress,
    flags: statusFlags(target) | (statusFlags(hardware) & IfStatusFlags.linkUp),
    linkMtu: hardware.linkMtu,
    mtu: [...target.mtu],
    interfaceName: target.name,
    interfaceDevType: target.deviceType,
    tag: target.tag,
    ...target.rewrite,
    ...(target.vlan && vlanDetails(target.vlan)),
  };
}

const vlanDetails = ({ subId, subIfFlags, outerVlanId, innerVlanId }: Vlan): Details => ({
  type: IfType.sub,
  subId,
  subNumberOfTags: (subIfFlags & SubIfFlags.oneTag ? 1 : 0) + (subIfFlags & SubIfFlags.twoTags ? 2 : 0),
  subOuterVlanId: outerVlanId,
  subInnerVlanId: innerVlanId,
  subIfFlags: subIfFlags & SubIfFlags.maskVnet,
});
