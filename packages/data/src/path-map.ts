import type { InstancePath, Trail } from './path.ts';

/** What a map needs to know of a path. */
export type Place = Pick<InstancePath, 'node' | 'trail'>;

/** A map with paths as its keys. Unlike one by `id`, it seldom has to make a text, or to keep one. */
export class PathMap<Value> {
  private readonly byNode = new Map<Place['node'], Map<Trail, Value>>();

  get(place: Place): Value | undefined {
    return this.byNode.get(place.node)?.get(place.trail);
  }

  has(place: Place): boolean {
    return this.byNode.get(place.node)?.has(place.trail) ?? false;
  }

  hasAny(node: Place['node']): boolean {
    return this.byNode.has(node);
  }

  set(place: Place, value: Value): void {
    const values = this.byNode.get(place.node);
    if (values) values.set(place.trail, value);
    else this.byNode.set(place.node, new Map([[place.trail, value]]));
  }

  delete(place: Place): void {
    const values = this.byNode.get(place.node);
    if (values?.delete(place.trail) && values.size === 0) this.byNode.delete(place.node);
  }
}

/** Sets of objects by path. Most have one member, and that is kept without a `Set`, which takes 200 bytes. */
export class PathSets<Member extends object> {
  private readonly sets = new PathMap<Member | Set<Member>>();

  get(place: Place): Iterable<Member> | undefined {
    const found = this.sets.get(place);
    return found instanceof Set ? found : found && [found];
  }

  hasAny(node: Place['node']): boolean {
    return this.sets.hasAny(node);
  }

  add(place: Place, member: Member): void {
    const found = this.sets.get(place);
    if (found instanceof Set) found.add(member);
    else this.sets.set(place, found && found !== member ? new Set([found, member]) : member);
  }

  delete(place: Place, member: Member): void {
    const found = this.sets.get(place);
    if (found === member || (found instanceof Set && found.delete(member) && found.size === 0)) this.sets.delete(place);
  }
}
