import { Branch, Entries, isRepeated, type ChildPath } from '@yangcomb/data';
import type { Path } from '@yangcomb/yang';
import type { Registry } from '../registry.ts';

/** A branch without the descendants that have a customizer. What lies beside the steps is not looked at. */
export function without(
  branch: Branch,
  customizers: Registry<{ path: Path }>,
  [step, ...rest]: readonly ChildPath[],
): Branch {
  let kept = branch;
  branch.forEach((node, slot) => {
    if (customizers.at(node)) kept = kept.with(node, undefined);
    else if (!customizers.hasBelow(node) || (step && step.node !== node)) return;
    else if (slot instanceof Branch) kept = kept.with(node, without(slot, customizers, rest));
    else if (slot instanceof Entries) {
      const keys = step?.key === undefined ? slot.keys() : slot.get(step.key) ? [step.key] : [];
      const entries = keys.map((key) => [key, without(slot.get(key) as Branch, customizers, rest)] as const);
      kept = kept.with(node, Entries.of(new Map(entries), isRepeated(node) && node.orderedByUser));
    }
  });
  return kept;
}
