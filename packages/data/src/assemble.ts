import type { DataNode, ParentNode, Schema } from '@yangcomb/yang';
import { mergeSlots } from './edit.ts';
import { Entries } from './entries.ts';
import type { Key } from './key.ts';
import type { ChildPath, InstancePath } from './path.ts';
import { Branch, isRepeated, type Item } from './tree.ts';

interface Draft {
  readonly path: ChildPath | undefined;
  readonly children: Map<DataNode, Map<Key | undefined, Draft>>;
  item?: Item;
}

/** A tree with only these instances and the keys that lead to them. One inside another is laid over it. */
export function treeWith(schema: Schema, instances: Iterable<readonly [ChildPath, Item]>): Branch {
  const root: Draft = { path: undefined, children: new Map() };
  function draftAt(path: InstancePath): Draft {
    if (!path.isChild()) return root;
    const { children } = draftAt(path.parent);
    const siblings = children.get(path.node) ?? new Map<Key | undefined, Draft>();
    const draft = siblings.get(path.key) ?? { path, children: new Map() };
    children.set(path.node, siblings.set(path.key, draft));
    return draft;
  }
  function finish({ path, children, item }: Draft): Item {
    if (item !== undefined && children.size === 0) return item;
    let branch = (item as Branch | undefined) ?? new Branch((path?.node ?? schema) as ParentNode, path?.keys);
    for (const [node, drafts] of children) {
      const items = new Map([...drafts].map(([key = '', draft]) => [key, finish(draft)]));
      const slot = isRepeated(node) ? Entries.of(items, node.orderedByUser) : (items.get('') as Item);
      branch = branch.with(node, mergeSlots(node, branch.slots[node.slot], slot));
    }
    return branch;
  }

  for (const [path, item] of instances) draftAt(path).item = item;
  return finish(root) as Branch;
}
