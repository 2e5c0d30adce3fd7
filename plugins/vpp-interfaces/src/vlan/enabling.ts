// VPP does not set a sub-interface up while its parent is down. So one that is enabled then waits for its parent.
import { at, type Context } from '@yangcomb/core';
import type { InterfaceDetails, Vpp } from '@yangcomb/vpp';
import { IfStatusFlags, swInterfaceSetFlags } from '@yangcomb/vpp/api';
import { interfaces, type Interface } from '../generated/model.ts';
import { isEnabled } from '../interfaces/status.ts';
import type { Means } from '../kinds/kind.ts';
import { subInterfaceKeys, subInterfaceName, subInterfaces } from './names.ts';

export async function setSubInterface(
  vpp: Vpp,
  details: InterfaceDetails,
  enabled: boolean,
  isParentUp: boolean,
): Promise<void> {
  if (isEnabled(details) === enabled || (enabled && !isParentUp)) return;
  await vpp.call(swInterfaceSetFlags, { swIfIndex: details.swIfIndex, flags: enabled ? IfStatusFlags.adminUp : 0 });
}

/** For a parent that has just been set up or down. */
export async function alignSubInterfaces(parent: Interface, { vpp, names, context }: Means): Promise<void> {
  for (const { identifier, enabled } of parent.subInterfaces.subInterface) {
    const details = await names.find(subInterfaceName(parent.name, identifier), context);
    if (details) await setSubInterface(vpp, details, enabled, parent.enabled);
  }
}

/** For initializers, to which one that waits is enabled. */
export function countsAsEnabled(name: string, details: InterfaceDetails, context: Context): boolean {
  const keys = subInterfaceKeys(name);
  if (isEnabled(details) || !keys) return isEnabled(details);
  const isParentEnabled = context.config(at(interfaces.interface.enabled, keys[0]));
  return isParentEnabled === false && context.config(at(subInterfaces.enabled, ...keys)) === true;
}
