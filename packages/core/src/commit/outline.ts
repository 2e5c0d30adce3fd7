// A change as a person would tell it: the topmost instances that it creates, deletes, moves or gives another value.
import { Branch, changesIn, Entries, type Change, type InstancePath, type Slot } from '@yangcomb/data';

const isHolder = (slot: Slot | undefined): slot is Branch =>
  slot instanceof Branch && slot.schema.kind === 'container' && !slot.schema.presence;

/** Whether it is told by the changes in it. */
export const isToldInside = ({ before, after, rank, children }: Change<InstancePath>): boolean =>
  isHolder(after ?? before) || (children.length > 0 && rank === undefined);

/** The first `limit` edits. At `depth` steps from the root, a change stands for all that are inside it. */
export function outline(change: Change<InstancePath>, limit: number, depth = Infinity): Change[] {
  const edits: Change[] = [];
  for (const child of changesIn(change)) {
    if (edits.length >= limit) break;
    edits.push(...(depth > 1 && isToldInside(child) ? outline(child, limit - edits.length, depth - 1) : [child]));
  }
  return edits;
}

function instancesIn(slot: Slot | undefined): number {
  if (slot instanceof Entries) return slot.size;
  return isHolder(slot)
    ? slot.slots.reduce<number>((sum, each) => sum + instancesIn(each), 0)
    : Number(slot !== undefined);
}

export function editCountOf({ before, after, children }: Change<InstancePath>): number {
  if (before === undefined || after === undefined) return instancesIn(after ?? before);
  return children.reduce((sum, child) => sum + (isToldInside(child) ? editCountOf(child) : 1), 0);
}

export const operationOf = ({ before, after }: Change): 'create' | 'delete' | 'replace' =>
  before === undefined ? 'create' : after === undefined ? 'delete' : 'replace';
