import { type ReplyOf, Retval } from '@yangcomb/vpp';
import {
  hwInterfaceSetMtu,
  IfStatusFlags,
  swInterfaceDump,
  swInterfaceSetFlags,
  swInterfaceSetMacAddress,
  swInterfaceSetMtu,
  swInterfaceTagAddDel,
} from '@yangcomb/vpp/api';
import type { Feature } from '../feature.ts';
import { type Interface, statusFlags, unspecified } from '../state/interfaces.ts';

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
    interfaces.setAdminUp(target, (flags & IfStatusFlags.adminUp) !== 0);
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
    if (!target.macAddress) return { retval: Retval.FEATURE_DISABLED };
    if (mtu === target.linkMtu) return {};
    if (!target.canChangeLinkMtu) return { retval: Retval.UNSUPPORTED };
    target.linkMtu = mtu;
    target.mtu = target.mtu.with(0, mtu);
    return {};
  });

  handle.call(swInterfaceSetMacAddress, ({ swIfIndex, macAddress }) => {
    const target = interfaces.get(swIfIndex);
    if (!target) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (!target.macAddress) return { retval: Retval.UNIMPLEMENTED };
    target.macAddress = macAddress;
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

function details(target: Interface): Partial<ReplyOf<typeof swInterfaceDump>> {
  return {
    swIfIndex: target.index,
    supSwIfIndex: target.index,
    l2Address: target.macAddress,
    flags: statusFlags(target),
    linkMtu: target.linkMtu,
    mtu: [...target.mtu],
    interfaceName: target.name,
    interfaceDevType: target.deviceType,
    tag: target.tag,
  };
}
