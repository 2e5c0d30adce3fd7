import type { DataNode, ParentNode, Schema } from '@yangcomb/yang';
import { changesIn, type Change } from './diff.ts';
import type { Edit } from './edit.ts';
import { Entries } from './entries.ts';
import type { Key } from './key.ts';
import type { ChildPath, InstancePath } from './path.ts';
import { Branch, isRepeated, type Item, type Slot } from './tree.ts';

interface Draft {
  readonly path: ChildPath | undefined;
  readonly children: Map<DataNode, Map<Key | undefined, Draft>>;
  item?: Item;
}

/** A tree with only these instances and the keys that lead to them. One inside another adds nothing. */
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
    if (item !== undefined) return item;
    let branch = new Branch((path?.node ?? schema) as ParentNode, path?.keys);
    for (const [node, drafts] of children) {
      const items = new Map([...drafts].map(([key = '', draft]) => [key, finish(draft)]));
      branch = branch.with(node, isRepeated(node) ? Entries.of(items, node.orderedByUser) : items.get(''));
    }
    return branch;
  }

  for (const [path, item] of instances) draftAt(path).item = item;
  return finish(root) as Branch;
}

/** Edits that make a change again, on this tree or on another. A list whose order has changed is replaced whole. */
export function editsOf(change: Change<InstancePath>): Edit[] {
  const children = changesIn(change);
  const reordered = new Set(children.filter(({ rank }) => rank !== undefined).map(({ path }) => path.node));
  const lists = [...reordered].map((node): Edit => {
    const content = (change.after as Branch).slots[node.slot] as Slot;
    return { operation: 'replace', path: change.path.child(node), content };
  });
  const others = children.flatMap((child): Edit[] => {
    const { path, before, after } = child;
    if (reordered.has(path.node)) return [];
    // A container without presence comes and goes with its content, some of which may be another's.
    const isHolder = path.node.kind === 'container' && !path.node.presence;
    if (isHolder && after === undefined) return editsOf(child);
    if (after === undefined) return [{ operation: 'remove', path }];
    return after instanceof Branch && (isHolder || before !== undefined)
      ? editsOf(child)
      : [{ operation: 'replace', path, content: after }];
  });
  return [...others, ...lists];
}
