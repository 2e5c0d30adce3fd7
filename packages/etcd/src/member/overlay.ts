import { applyEdits, areRivals, Branch, type ChildPath, type Edit } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { wayTo } from '../paths.ts';
import { editTo } from '../values.ts';

/** What one key says. */
export interface Patch {
  readonly key: string;
  /** A higher one overrides a lower. */
  readonly layer: number;
  readonly path: ChildPath;
  readonly edit: Edit;
}

interface Place {
  readonly patches: Set<Patch>;
  /** The ids of the places one step down. */
  readonly children: Set<string>;
}

const distinct = (paths: readonly ChildPath[]): ChildPath[] => [
  ...new Map(paths.map((path) => [path.id, path])).values(),
];

/** An entry or a presence container stays when the last thing in it goes. */
const canBeEmpty = ({ node, key }: ChildPath): boolean =>
  key !== undefined || (node.kind === 'container' && node.presence);

/** Whether writing it depends on its siblings, or acts on them. */
const isEntangled = ({ node, key }: ChildPath): boolean =>
  key === undefined ? node.cases.length > 0 : 'orderedByUser' in node && node.orderedByUser;

/**
 * Patches by path. Together they mean what comes of replacing each one's subtree: layer by layer, and in a layer from the
 * top down. A part of that is worked out from the patches above and below it alone.
 */
export class Overlay {
  private readonly places = new Map<string, Place>();

  constructor(private readonly schema: Schema) {}

  at({ id }: ChildPath): Patch[] {
    return [...(this.places.get(id)?.patches ?? [])];
  }

  has(path: ChildPath): boolean {
    return this.at(path).length > 0;
  }

  hasBelow({ id }: ChildPath): boolean {
    return (this.places.get(id)?.children.size ?? 0) > 0;
  }

  /** The entries and presence containers on the way to these paths, and to the patches below them. */
  holdersNear(paths: readonly ChildPath[]): ChildPath[] {
    const below = paths.flatMap(({ id }) => this.within(id)).map(({ path }) => path);
    return distinct([...paths, ...below].flatMap(({ steps }) => steps.filter(canBeEmpty)));
  }

  add(patch: Patch): void {
    let place: Place | undefined;
    for (const { id } of wayTo(patch.path)) {
      place?.children.add(id);
      place = this.places.get(id) ?? { patches: new Set(), children: new Set() };
      this.places.set(id, place);
    }
    place?.patches.add(patch);
  }

  delete(patch: Patch): void {
    let emptied = '';
    for (const { id } of wayTo(patch.path).reverse()) {
      const { patches, children } = this.places.get(id) as Place;
      patches.delete(patch);
      children.delete(emptied);
      if (patches.size + children.size > 0) return;
      this.places.delete((emptied = id));
    }
  }

  /** What brings a tree up to date after the patches at these paths have changed. */
  editsAfter(changed: readonly ChildPath[]): Edit[] {
    const scopes = distinct(changed.flatMap((path) => this.reachOf(path)));
    const above = scopes.flatMap((scope) => wayTo(scope).flatMap((step) => this.at(step)));
    const tree = this.treeOf(new Set([...above, ...scopes.flatMap(({ id }) => this.within(id))]));
    return scopes.map((scope) => editTo(scope, scope.find(tree)));
  }

  /** The subtrees that a change at a path may affect. */
  private reachOf(path: ChildPath): ChildPath[] {
    const above: Patch[] = [];
    let holder = path;
    for (const step of wayTo(path)) {
      if (above.length === 0) {
        const rivals = this.inDisputedChoice(step);
        if (rivals.length > 0) return [path, ...rivals.map((patch) => patch.path)];
      } else if (isEntangled(step)) {
        return [holder];
      } else if (canBeEmpty(step) && step.find(this.treeOf(above)) === undefined) {
        return [step];
      }
      above.push(...this.at(step));
      holder = step;
    }
    return [path];
  }

  /** All the patches in the choice that a node is in, if any of them is for another case. */
  private inDisputedChoice({ parent, node }: ChildPath): Patch[] {
    const choice = node.cases[0]?.parent;
    const members = choice ? node.dataParent.dataChildren.filter(({ cases }) => cases[0]?.parent === choice) : [];
    const isDisputed = members.some((other) => areRivals(node, other) && this.places.has(parent.child(other).id));
    return isDisputed ? members.flatMap((member) => this.within(parent.child(member).id)) : [];
  }

  private within(id: string): Patch[] {
    const { patches = [], children = [] } = this.places.get(id) ?? {};
    return [...patches, ...[...children].flatMap((child) => this.within(child))];
  }

  private treeOf(patches: Iterable<Patch>): Branch {
    const ordered = [...patches]
      .map((patch) => ({ ...patch, depth: wayTo(patch.path).length }))
      .sort((a, b) => a.layer - b.layer || a.depth - b.depth || (a.key < b.key ? -1 : 1));
    return applyEdits(
      new Branch(this.schema),
      ordered.map(({ edit }) => edit),
    );
  }
}
