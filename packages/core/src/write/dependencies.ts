import type { ChildPath } from '@yangcomb/data';
import { Occupancy } from './occupancy.ts';

/** Which instance refers to which, in the tree that the dataplane has. Both ways are looked up, never searched. */
export class Dependencies {
  /** Instances also depend on each other's absence. */
  readonly occupancy = new Occupancy();
  private readonly targets = new Map<string, readonly ChildPath[]>();
  private readonly referrers = new Map<string, Map<string, ChildPath>>();

  targetsOf(path: ChildPath): readonly ChildPath[] {
    return this.targets.get(path.id) ?? [];
  }

  referrersOf(path: ChildPath): Iterable<ChildPath> {
    return this.referrers.get(path.id)?.values() ?? [];
  }

  isReferredTo(path: ChildPath): boolean {
    return this.referrers.has(path.id);
  }

  set(path: ChildPath, targets: readonly ChildPath[]): void {
    for (const { id } of this.targetsOf(path)) {
      const referrers = this.referrers.get(id);
      referrers?.delete(path.id);
      if (referrers?.size === 0) this.referrers.delete(id);
    }
    for (const { id } of targets)
      this.referrers.set(id, (this.referrers.get(id) ?? new Map<string, ChildPath>()).set(path.id, path));
    if (targets.length > 0) this.targets.set(path.id, targets);
    else this.targets.delete(path.id);
  }
}
