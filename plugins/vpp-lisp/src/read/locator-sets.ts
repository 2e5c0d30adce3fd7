import { at, type State } from '@yangcomb/core';
import { lispLocatorDump, lispLocatorSetDump, LispLocatorSetFilter } from '@yangcomb/vpp/api';
import type { LocatorSet } from '../generated/model.ts';
import { features } from '../subtables.ts';
import { preferenceOf, present, type View } from './view.ts';

const sets = features.locatorSets.locatorSet;

/** By index. VPP cannot be asked for the name of one. */
export const setNames = ({ vpp, context }: View): Promise<ReadonlyMap<number, string>> =>
  context.cached(setNames, async () => {
    const dump = await vpp.dump(lispLocatorSetDump, { filter: LispLocatorSetFilter.local });
    return new Map(dump.map(({ lsIndex, lsName }) => [lsIndex, lsName]));
  });

async function readSet(view: View, name: string): Promise<State<LocatorSet>> {
  const { vpp, interfaces, context } = view;
  const locators = (await vpp.dump(lispLocatorDump, { lsName: name })).map(async (locator) => {
    // A set keeps the index of an interface that has been deleted.
    const interfaceRef = await interfaces.nameAt(locator.swIfIndex, context);
    if (interfaceRef === undefined) return undefined;
    const given = context.config(at(sets.interface, { name }, { interfaceRef }));
    return { interfaceRef, ...preferenceOf(view, locator, given) };
  });
  return { name, interface: await present(locators) };
}

export async function readSets(view: View): Promise<State<LocatorSet>[]> {
  return Promise.all([...(await setNames(view)).values()].map((name) => readSet(view, name)));
}

export async function getSet(view: View, { name }: { name: string }): Promise<State<LocatorSet> | undefined> {
  // VPP answers alike for an empty set and for none.
  const found = view.context.config(at(sets, { name })) && (await readSet(view, name));
  if (found?.interface?.length) return found;
  return [...(await setNames(view)).values()].includes(name) ? readSet(view, name) : undefined;
}
