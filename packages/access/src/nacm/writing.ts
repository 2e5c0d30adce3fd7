import {
  areRivals,
  Branch,
  changesIn,
  Entries,
  keyTexts,
  type Change,
  type Edit,
  type InstancePath,
  type Slot,
} from '@yangcomb/data';
import type { DataNode } from '@yangcomb/yang';
import type { Access } from './policy.ts';
import { mayRead } from './reading.ts';
import type { Scope } from './scope.ts';

/** A write that is not permitted. */
export interface Breach {
  readonly access: Access;
  readonly path: InstancePath;
}

/** Such a container comes and goes with what is in it, and takes no right of its own. */
const isMereHolder = ({ node }: InstancePath): boolean =>
  node.kind === 'root' || (node.kind === 'container' && !node.presence);

/** Replacing a list renumbers its entries, which moves none of them unless those that stay are in another order. */
function isReordered(node: DataNode, { before, after }: Change<InstancePath>): boolean {
  const [old, next] = [before, after].map((parent) => (parent as Branch).entries(node));
  const staying = next?.keys().filter((key) => old?.get(key) !== undefined) ?? [];
  return staying.some((key, index) => index > 0 && (old?.compareKeys(staying[index - 1] ?? key, key) ?? 0) > 0);
}

/** The first part of a change that is not permitted (RFC 8341 3.2.5). */
export function breachIn(change: Change<InstancePath>, scope: Scope): Breach | undefined {
  const children = [...changesIn(change)];
  const created = new Set(children.flatMap(({ before, path }) => (before === undefined ? path.node : [])));
  const moved = new Set(
    children.flatMap(({ before, rank, path }) => (before !== undefined && rank !== undefined ? path.node : [])),
  );
  const reordered = [...moved].filter((node) => isReordered(node, change));

  for (const child of children) {
    const { path, before, after, rank } = child;
    // Setting one case of a choice removes the others, and that takes no right.
    if (after === undefined && [...created].some((node) => areRivals(node, path.node))) continue;
    const inner = scope.enter(path.node, path.keys);
    const access = before === undefined ? 'create' : after === undefined ? 'delete' : 'update';
    const isItself =
      access !== 'update' || (rank === undefined ? !(after instanceof Branch) : reordered.includes(path.node));
    if (isItself && !isMereHolder(path) && !inner.permits(access)) return { access, path };
    const breach = access !== 'update' && inner.permitsAll(access) ? undefined : breachIn(child, inner);
    if (breach) return breach;
  }
  return undefined;
}

/** To name hidden data takes the right to write it as it is in `tree`. With less, only a wrong guess would be denied. */
function probeAt(path: InstancePath, tree: Branch, root: Scope): Breach | undefined {
  if (mayRead(path, root)) return undefined;
  const access = path.find(tree) === undefined ? 'create' : 'update';
  return root.at(path).permits(access) ? undefined : { access, path };
}

function probeIn(content: Slot, path: InstancePath, tree: Branch, root: Scope): Breach | undefined {
  if (content instanceof Entries && path.isChild()) {
    const { parent, node } = path;
    return content.map((item, key) => probeIn(item, parent.childFor(node, key, item), tree, root)).find(Boolean);
  }
  if (mayRead(path, root) && root.at(path).permitsAll('read')) return undefined;
  const inner: (Breach | undefined)[] = [];
  if (content instanceof Branch) {
    content.forEach((node, slot) => {
      if (!(node.kind === 'leaf' && node.isKey)) inner.push(probeIn(slot, path.child(node), tree, root));
    });
  }
  // An entry that only leads to something else is judged by that.
  return inner.length === 0 ? probeAt(path, tree, root) : inner.find(Boolean);
}

/** The first instance that an edit names, and that may be neither read nor written. */
export function probeBy(edit: Edit, tree: Branch, root: Scope): Breach | undefined {
  const { path } = edit;
  if (!('content' in edit))
    return mayRead(path, root) || root.at(path).permits('delete') ? undefined : { access: 'delete', path };
  const { content, placement } = edit;
  const point =
    path.isChild() && placement && 'point' in placement
      ? path.parent.child(path.node, keyTexts(placement.point))
      : undefined;
  return probeIn(content, path, tree, root) ?? (point && probeAt(point, tree, root));
}
