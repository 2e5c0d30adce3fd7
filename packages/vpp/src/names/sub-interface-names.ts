import type { Names } from '@yangcomb/core';
import { IfType } from '../api/index.ts';
import type { InterfaceDetails } from './interface-dumps.ts';

export const isSubInterface = ({ type }: InterfaceDetails): boolean => type === IfType.sub;

/** The parent's name, if `name` is one that `nameSubInterfaces` could give. */
export function parentNameIn(name: string, { subId }: InterfaceDetails): string | undefined {
  const [, parent, number] = /^(.*)\.(\d+)_*$/s.exec(name) ?? [];
  return number === String(subId) ? parent : undefined;
}

/** Adds the sub-interfaces to `named`. Whatever its tag, each goes by its parent's name, a dot and its number. */
export async function nameSubInterfaces(
  all: readonly InterfaceDetails[],
  named: Map<string, InterfaceDetails>,
  names: Names,
  isReserved: (name: string, details: InterfaceDetails) => boolean | Promise<boolean>,
): Promise<void> {
  const parents = new Map([...named].map(([name, { swIfIndex }]) => [swIfIndex, name]));
  for (const details of all.filter(isSubInterface)) {
    const parent = parents.get(details.supSwIfIndex);
    let name = parent === undefined ? details.interfaceName : `${parent}.${details.subId}`;
    while (named.has(name) || (await isReserved(name, details))) name += '_';
    named.set(names.recognize(name, details.swIfIndex), details);
  }
}
