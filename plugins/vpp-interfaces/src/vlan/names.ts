import { at, type Context, type Instance } from '@yangcomb/core';
import { interfaces, type SubInterface } from '../generated/model.ts';

export const subInterfaces = interfaces.interface.subInterfaces.subInterface;

type Keys = [{ name: string }, { identifier: number }];

const maxIdentifier = 0xffffffff;

export const subInterfaceName = (parent: string, identifier: number): string => `${parent}.${identifier}`;

/** The keys of the sub-interface in which `context` stands. */
export const keysIn = (context: Context): Keys => [context.key(interfaces.interface), context.key(subInterfaces)];

export function nameIn(context: Context): string {
  const [{ name }, { identifier }] = keysIn(context);
  return subInterfaceName(name, identifier);
}

/** Undefined if no sub-interface could have this name. */
export function subInterfaceKeys(fullName: string): Keys | undefined {
  const [, name, digits] = /^(.*)\.(0|[1-9]\d*)$/s.exec(fullName) ?? [];
  const identifier = Number(digits);
  return name !== undefined && identifier <= maxIdentifier ? [{ name }, { identifier }] : undefined;
}

export function subInterfaceCalled(name: string): Instance<SubInterface> | undefined {
  const keys = subInterfaceKeys(name);
  return keys && at(subInterfaces, ...keys);
}
