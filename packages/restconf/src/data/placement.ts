import type { InstancePath, Placement } from '@yangcomb/data';
import { invalid } from '../http/errors.ts';

export const places = ['first', 'last', 'before', 'after'] as const;

/** Where an entry is to stand in a list that is ordered by the user (RFC 8040 4.8.5 and 4.8.6). */
export function placementOf(entry: InstancePath, where: Placement['where'], point?: InstancePath): Placement {
  if (!('orderedByUser' in entry.node && entry.node.orderedByUser))
    throw invalid('only an entry that is "ordered-by user" can be given a place', entry);
  if (where === 'first' || where === 'last') {
    if (point) throw invalid(`"point" goes only with "before" and "after", not with "${where}"`, entry);
    return { where };
  }
  if (point?.key === undefined || point.node !== entry.node || point.parent?.id !== entry.parent?.id)
    throw invalid(`"${where}" needs a "point" that names an entry of the same list`, entry);
  return { where, point: point.key };
}
