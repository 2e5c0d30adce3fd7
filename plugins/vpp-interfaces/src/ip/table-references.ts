import { at, RpcError, type Context, type Instance } from '@yangcomb/core';
import { fibTableManagement, interfaces, vppFibTableManagementIdentities } from '../generated/model.ts';
import { subInterfaceKeys, subInterfaces } from '../vlan/names.ts';

export type AddressFamily = 'ipv4' | 'ipv6';

/** For a writer's `dependsOn`. Table 0 always exists, so nothing waits for it. */
export function tableDependency(family: AddressFamily, tableId = 0): Instance[] {
  const key = { tableId, addressFamily: vppFibTableManagementIdentities[family] };
  return tableId === 0 ? [] : [at(fibTableManagement.fibTables.table, key)];
}

/** For the `dependsOn` of what must leave an interface, or a sub-interface, while that moves to another table. */
export function bindingDependency(family: AddressFamily, name: string): Instance[] {
  const keys = subInterfaceKeys(name);
  const own = at(interfaces.interface.routing[`${family}VrfId`], { name });
  return keys ? [own, at(subInterfaces.routing[`${family}VrfId`], ...keys)] : [own];
}

/** For a writer's `validate`. With `tableDependency`, it also refuses the deletion of a table that is in use. */
export function requireTable(family: AddressFamily, tableId: number | undefined, context: Context): void {
  if (tableDependency(family, tableId).every((table) => context.config(table))) return;
  const message = `it needs the ${family} table ${String(tableId)}, which fib-table-management does not have`;
  throw new RpcError('data-missing', message, { appTag: 'instance-required' });
}
