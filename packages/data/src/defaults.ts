import type { DataNode } from '@yangcomb/yang';
import { Entries } from './entries.ts';
import type { Key } from './key.ts';
import type { ChildPath, InstancePath } from './path.ts';
import { Branch, isRepeated, type Item } from './tree.ts';
import type { Cursor } from './view/cursor.ts';
import { View } from './view/view.ts';

/** The item at a cursor, with the instances that `instancesOf` gives: along `steps`, and from their end everywhere. */
function rebuild(
  cursor: Cursor,
  [step, ...rest]: readonly ChildPath[],
  instancesOf: (parent: Cursor, node: DataNode) => readonly Cursor[],
): Item {
  if (!(cursor.item instanceof Branch)) return cursor.item ?? null;
  let branch = cursor.item;
  for (const node of step ? [step.node] : branch.schema.dataChildren) {
    const isOneEntry = step?.key !== undefined && node.kind === 'list';
    const instances = isOneEntry ? storedEntry(cursor, step) : instancesOf(cursor, node);
    const items = new Map<Key, Item>(instances.map((child) => [child.key ?? '', rebuild(child, rest, instancesOf)]));
    branch = branch.with(node, isRepeated(node) ? Entries.of(items, node.orderedByUser) : items.get(''));
  }
  return branch;
}

/** One entry must not cost a look at all the others. */
function storedEntry(parent: Cursor, { node, key }: ChildPath): Cursor[] {
  const entry = (parent.item as Branch).item(node, key);
  return entry === undefined ? [] : [parent.below(node, key, entry)];
}

const stored = (parent: Cursor, node: DataNode): Cursor[] => {
  const branch = parent.item as Branch;
  const item = branch.item(node);
  return (
    branch.entries(node)?.map((entry, key) => parent.below(node, key, entry)) ??
    (item === undefined ? [] : [parent.below(node, undefined, item)])
  );
};

/** RFC 6243's `report-all`: a tree that has, at `path` and below, the defaults in use of the nodes that `shows` picks. */
export function withDefaults(tree: Branch, path: InstancePath, shows: (node: DataNode) => boolean): Branch {
  const view = new View(tree);
  view.showsState = true;
  return rebuild(view.root, path.steps, (parent, node) => {
    const own = stored(parent, node);
    return own.length === 0 && (shows(node) || node.kind === 'container') ? parent.children(node) : own;
  }) as Branch;
}

/** RFC 6243's `trim`: a tree that lacks, at `path` and below, each value that is the same as its default. */
export const withoutDefaults = (tree: Branch, path: InstancePath): Branch =>
  rebuild(new View(tree).root, path.steps, (parent, node) => {
    const own = stored(parent, node);
    const defaults = node.kind === 'leaf-list' ? node.defaults : node.kind === 'leaf' ? [node.default] : [];
    const isDefault =
      own.length === defaults.length &&
      defaults.every((value, index) =>
        isRepeated(node) && !node.orderedByUser ? own.some(({ item }) => item === value) : own[index]?.item === value,
      );
    return isDefault ? [] : own;
  }) as Branch;
