import { applyEdits, Branch, type ChildPath, type Edit } from '@yangcomb/data';
import { wayTo } from '../paths.ts';
import type { Holdings, Transfer } from './holdings.ts';
import type { Mirror } from './mirror.ts';
import type { Overlay } from './overlay.ts';
import type { Shift } from './path-notes.ts';

/** Whether an entry has only its keys, or a container nothing. */
function isBare(path: ChildPath, tree: Branch): boolean {
  const found = path.find(tree);
  return found instanceof Branch && found.slots.slice(path.keys.length).every((slot) => slot === undefined);
}

/** What one commit must do for the keys that have changed since the last. */
export class Handover implements Transfer {
  readonly given: Shift;
  readonly holders: Shift;
  private readonly overlay: Overlay;
  private readonly changed: readonly ChildPath[];

  constructor({ overlay, touched }: Mirror, { given, holders }: Holdings, running: Branch) {
    this.overlay = overlay;
    // A key that came and went without being applied has no claim to what is at its path.
    this.changed = [...touched.values()].filter((path) => overlay.has(path) || given.has(path));
    this.given = {
      taken: this.changed.filter((path) => !given.has(path)),
      freed: this.changed.filter((path) => !overlay.has(path)),
    };
    const isLocal = (path: ChildPath): boolean =>
      path.find(running) !== undefined && !wayTo(path).some((step) => given.has(step));
    const near = overlay.holdersNear(this.changed);
    this.holders = {
      taken: near.filter((path) => overlay.hasBelow(path) && !holders.has(path) && !isLocal(path)),
      freed: near.filter((path) => !overlay.hasBelow(path) && holders.has(path)),
    };
  }

  get isEmpty(): boolean {
    return this.changed.length === 0;
  }

  /** A holder goes with the last key in it, unless another key gives it or local configuration has moved in. */
  editsFor(running: Branch): Edit[] {
    const edits = this.overlay.editsAfter(this.changed);
    const idle = this.holders.freed.filter((path) => !wayTo(path).some((step) => this.overlay.has(step)));
    if (idle.length === 0) return edits;
    let tree = applyEdits(running, edits);
    for (const path of idle.sort((a, b) => b.steps.length - a.steps.length)) {
      if (!isBare(path, tree)) continue;
      const removal: Edit = { operation: 'remove', path };
      tree = applyEdits(tree, [removal]);
      edits.push(removal);
    }
    return edits;
  }
}
