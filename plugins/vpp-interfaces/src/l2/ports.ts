import { at, RpcError, type Context, type Instance, type ReadContext, type WriteContext } from '@yangcomb/core';
import { entryOf, type InterfaceDetails, type InterfaceNames, type Vpp } from '@yangcomb/vpp';
import { swInterfaceDump } from '@yangcomb/vpp/api';
import { interfaces, type L2 } from '../generated/model.ts';
import { isSubInterface } from '../ip/holder.ts';
import { noMacAddress } from '../kinds/kind.ts';
import { subInterfaceKeys, subInterfaces } from '../vlan/names.ts';

/** Where an interface or a sub-interface is configured. */
export interface Port {
  readonly entry: Instance;
  readonly l2: Instance<L2>;
  readonly isSubInterface: boolean;
}

/** What a `port-ref` means: the sub-interface of that name if there is one, and else the interface. */
export function portCalled(name: string, context: Context): Port {
  const keys = subInterfaceKeys(name);
  if (keys && context.config(at(subInterfaces, ...keys))) {
    return { entry: at(subInterfaces, ...keys), l2: at(subInterfaces.l2, ...keys), isSubInterface: true };
  }
  const list = interfaces.interface;
  return { entry: at(list, { name }), l2: at(list.l2, { name }), isSubInterface: false };
}

/** For a writer's `validate`. If that depends on the port, this also refuses the port's deletion. */
export function requirePort(name: string, context: Context): void {
  if (context.config(portCalled(name, context).entry)) return;
  const message = `it needs the interface or sub-interface ${JSON.stringify(name)}, which is not configured`;
  throw new RpcError('data-missing', message, { appTag: 'instance-required' });
}

export const isSwitching = (l2: L2 | undefined): boolean =>
  l2?.bridgeDomain !== undefined || l2?.xconnectOutgoingInterface !== undefined;

/** VPP keeps what leads to a deleted interface, so an index that has none gets a name too. */
export async function portNameOf(swIfIndex: number, names: InterfaceNames, context: ReadContext): Promise<string> {
  return (await names.nameAt(swIfIndex, context)) ?? `deleted-interface-${swIfIndex}`;
}

/** A sub-interface has that of its parent. */
export async function macOf(
  details: InterfaceDetails | undefined,
  vpp: Vpp,
  context: ReadContext | WriteContext,
): Promise<string | undefined> {
  const device =
    details && isSubInterface(details) ? await entryOf(vpp, swInterfaceDump, details.supSwIfIndex, context) : details;
  return device?.l2Address === noMacAddress ? undefined : device?.l2Address;
}

export function requireSixOctets(physAddress: string): void {
  if (physAddress.length !== noMacAddress.length) throw new Error('phys-address must have six octets');
}
