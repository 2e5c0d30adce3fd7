import { Retval } from '@yangcomb/vpp';
import { lispAddDelLocatorSet, lispLocatorDump, lispLocatorSetDump, LispLocatorSetFilter } from '@yangcomb/vpp/api';
import { unspecified } from '../../state/interfaces.ts';
import { refused, type LispPart, type LocatorSet } from './state.ts';

export const locatorSets: LispPart = (handle, lisp, { interfaces }) => {
  function remove(set: LocatorSet | undefined): number {
    const isUsed = lisp.mappings.all().some((each) => each.set === set && !lisp.hidden.has(each.index));
    if (set?.name === undefined || set === lisp.itrRlocs || isUsed) return refused.retval;
    lisp.localSets.delete(set.name);
    lisp.sets.delete(set.index);
    return 0;
  }

  handle.call(lispAddDelLocatorSet, ({ isAdd, locatorSetName: name, locators }) => {
    const outcome = (retval: number): object => ({ retval, lsIndex: unspecified });
    if (locators.some(({ swIfIndex }) => !interfaces.get(swIfIndex))) return outcome(Retval.INVALID_SW_IF_INDEX);
    if (!lisp.isEnabled) return outcome(Retval.LISP_DISABLED);
    if (!isAdd) return outcome(remove(lisp.localSets.get(name)));

    const set = lisp.localSets.get(name) ?? lisp.addSet(name, []);
    set.locators = [];
    for (const locator of locators) {
      if (set.locators.some(({ swIfIndex }) => swIfIndex === locator.swIfIndex)) return outcome(Retval.VALUE_EXIST);
      set.locators.push({ ...locator, local: 1 });
    }
    return { lsIndex: set.index };
  });

  handle.dump(lispLocatorSetDump, ({ filter }) =>
    lisp.sets
      .all()
      .filter(({ name }) => [0, LispLocatorSetFilter[name === undefined ? 'remote' : 'local']].includes(filter))
      .map(({ index, name }) => ({ lsIndex: index, lsName: name ?? `<remote-${index}>` })),
  );

  handle.dump(
    lispLocatorDump,
    ({ isIndexSet, lsIndex, lsName }) =>
      (isIndexSet ? lisp.sets.get(lsIndex) : lisp.localSets.get(lsName))?.locators ?? [],
  );
};
