import { valueText, type DataNode, type ParentNode, type Value } from '@yangcomb/yang';
import { Entries } from './entries.ts';
import { RpcError } from './error.ts';
import { isPositional } from './key.ts';
import { hasPoint, type Placement } from './order.ts';
import type { ChildPath, InstancePath } from './path.ts';
import { Branch, keyValues, type Item, type Slot } from './tree.ts';

/** The operations of RFC 6241 7.2. Ancestors that are missing are created along with the target. */
export type Edit =
  | {
      readonly operation: 'merge' | 'replace' | 'create';
      readonly path: InstancePath;
      readonly content: Slot;
      /** For an entry of a list that is ordered by the user. */
      readonly placement?: Placement | undefined;
    }
  | { readonly operation: 'delete' | 'remove'; readonly path: InstancePath };

/** `base` with all of `overlay` laid over it. The work depends on the size of the overlay only. */
export function merge(base: Branch, overlay: Branch): Branch {
  let merged = base;
  overlay.forEach((node, slot) => {
    merged = merged.with(node, mergeSlots(node, merged.slots[node.slot], slot));
  });
  return merged;
}

export function mergeSlots(node: DataNode | ParentNode, base: Slot | undefined, overlay: Slot): Slot {
  if (base instanceof Branch && overlay instanceof Branch) return merge(base, overlay);
  if (!(base instanceof Entries && overlay instanceof Entries) || isPositional(node as DataNode)) return overlay;
  let merged = base;
  overlay.map((item, key) => (merged = merged.with(key, mergeSlots(node, merged.get(key), item) as Item)));
  return merged;
}

/** Content as a tree may hold it at `path`. An entry gets the keys that it lacks, and must agree on the others. */
function fitted(content: Slot, path: InstancePath): Slot {
  const item = content instanceof Branch ? content.withoutVoids() : content;
  if (!path.isChild() || path.keys.length === 0 || item instanceof Entries) return item;
  const given: readonly (Value | undefined)[] = keyValues(path.node, item);
  if (path.keys.some((key, index) => given[index] !== undefined && valueText(given[index]) !== valueText(key))) {
    throw new RpcError('invalid-value', 'the key in the data differs from the key in the path', { path });
  }
  const lacksKeys = item instanceof Branch && path.keys.some((_, index) => given[index] === undefined);
  return lacksKeys ? merge(new Branch(item.schema, path.keys), item) : item;
}

/** What is at the path after the edit. */
function outcome(edit: Edit, old: Slot | undefined): Slot | undefined {
  const { path } = edit;
  if (edit.operation === 'create' && old !== undefined)
    throw new RpcError('data-exists', 'it already exists', { path });
  if (edit.operation === 'delete' && old === undefined)
    throw new RpcError('data-missing', 'it does not exist', { path });
  const content = 'content' in edit ? fitted(edit.content, path) : undefined;
  if (path.node.kind === 'leaf' && path.node.isKey && content !== path.parent?.keys[path.node.slot]) {
    throw new RpcError('invalid-value', 'a key cannot be changed or deleted; delete its entry instead', { path });
  }
  return content !== undefined && edit.operation === 'merge' ? mergeSlots(path.node, old, content) : content;
}

function place(old: Branch, parent: Branch, path: ChildPath, placement: Placement): Branch {
  const { node, key } = path;
  const entries = parent.entries(node);
  if (!entries || key === undefined || !('orderedByUser' in node && node.orderedByUser)) {
    throw new RpcError('invalid-value', 'only an entry that is "ordered-by user" can be given a place', { path });
  }
  if (hasPoint(placement) && old.item(node, placement.point) === undefined) {
    const message = `the entry to insert it ${placement.where} does not exist`;
    throw new RpcError('bad-attribute', message, { path, appTag: 'missing-instance' });
  }
  return parent.with(node, entries.moved(key, placement));
}

/** `branch`, with the edit made at the end of `steps`. */
function editBelow(branch: Branch, [step, ...rest]: ChildPath[], edit: Edit): Branch {
  if (!step) return (outcome(edit, branch) as Branch | undefined) ?? new Branch(branch.schema);
  const { node, key } = step;
  if (rest.length > 0) {
    const old = branch.item(node, key);
    const child = old instanceof Branch ? old : new Branch(node as ParentNode, step.keys);
    const edited = editBelow(child, rest, edit);
    return edited === child && !('content' in edit) ? branch : branch.withItem(node, key, edited);
  }
  if (key === undefined) return branch.with(node, outcome(edit, branch.slots[node.slot]));
  const edited = branch.withItem(node, key, outcome(edit, branch.item(node, key)) as Item | undefined);
  return 'placement' in edit && edit.placement ? place(branch, edited, step, edit.placement) : edited;
}

/** A new root that shares with the old one all that the edits leave alone. */
export const applyEdits = (root: Branch, edits: readonly Edit[]): Branch =>
  edits.reduce((tree, edit) => editBelow(tree, edit.path.steps, edit), root);

/** Returns a test of whether the edits set something at a path or below it. */
export function setBy(edits: readonly Edit[]): (path: InstancePath) => boolean {
  let written: Branch | undefined;
  return (path) => {
    const writes = (): Edit[] =>
      edits.flatMap((edit) =>
        'content' in edit ? { operation: 'merge', path: edit.path, content: edit.content } : [],
      );
    written ??= applyEdits(new Branch(path.schema), writes());
    return path.find(written) !== undefined;
  };
}
