import { Branch, changesIn, type Change, type ChildPath, type Entries, type InstancePath } from '@yangcomb/data';
import type { Item } from '@yangcomb/data';
import { valueText, type DataNode } from '@yangcomb/yang';

export interface Step extends Change {
  /** Where an entry goes in the user's order: to one end, or after another. A new one goes last by itself. */
  readonly place?: 'first' | 'last' | ChildPath | undefined;
}

/** A container without presence comes and goes with its content, some of which may be hidden, or another's. */
export const isHolder = (node: DataNode): boolean => node.kind === 'container' && !node.presence;

/** An XPath literal cannot hold both kinds of quote. */
const canBeNamed = ({ node, keys }: ChildPath): boolean =>
  node.kind === 'leaf-list' || keys.map(valueText).every((text) => !text.includes('"') || !text.includes("'"));

function placed(parent: InstancePath, node: DataNode, entries: Entries<Item>, changes: readonly Change[]): Step[] {
  const byKey = new Map(changes.map((change) => [change.path.key, change]));
  const all = entries.map(
    (item, key): Change =>
      byKey.get(key) ?? { path: parent.childFor(node, key, item), before: item, after: item, children: [] },
  );
  // From here on, each entry is sent to the end in its turn, which needs no other's name.
  let tail = all.findLastIndex(({ rank }) => rank === undefined) + 1;
  const stuck = all.findIndex(({ path }, index) => all[index + 1]?.rank !== undefined && !canBeNamed(path));
  if (stuck >= 0) tail = Math.min(tail, stuck + 1);

  const kept = all.flatMap((change, index): Step | [] => {
    if (index >= tail) return { ...change, place: change.before === undefined ? undefined : 'last' };
    if (change.rank !== undefined) return { ...change, place: all[index - 1]?.path ?? 'first' };
    return byKey.has(change.path.key) ? change : [];
  });
  return [...changes.filter(({ after }) => after === undefined), ...kept];
}

/** The changes one level down, in an order in which they can be made. */
export function stepsIn(change: Change<InstancePath>): Step[] {
  const byNode = new Map<DataNode, Change[]>();
  for (const child of changesIn(change)) {
    const { node } = child.path;
    if (!byNode.get(node)?.push(child)) byNode.set(node, [child]);
  }
  return [...byNode].flatMap(([node, changes]) => {
    const entries = change.after instanceof Branch ? change.after.entries(node) : undefined;
    const hasRanks = changes.some(({ rank }) => rank !== undefined);
    return entries && hasRanks ? placed(change.path, node, entries, changes) : changes;
  });
}
