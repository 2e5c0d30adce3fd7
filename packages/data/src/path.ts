import { formatInstanceIdentifier, type DataNode, type IdentifierStep, type Schema, type Value } from '@yangcomb/yang';
import { isPositional, keyOf, type Key } from './key.ts';
import { Branch, isRepeated, keyValues, noValues, type Item, type Slot } from './tree.ts';

/** The place of an instance in a data tree, whether it exists or not. Without a key, a list's path means all its entries. */
export class InstancePath {
  private cachedId: string | undefined;
  private cachedTrail: Trail;

  private constructor(
    readonly parent: InstancePath | undefined,
    readonly node: DataNode | Schema,
    readonly key: Key | undefined,
    readonly keys: readonly Value[],
  ) {}

  static root(schema: Schema): InstancePath {
    return new InstancePath(undefined, schema, undefined, []);
  }

  /** `keys` are a list entry's key values in schema order, or a leaf-list entry's value. */
  child(node: DataNode, keys = noValues): ChildPath {
    return new InstancePath(this, node, keys.length > 0 ? keyOf(node, keys) : undefined, keys) as ChildPath;
  }

  /** The path of an instance that is at hand. */
  childFor(node: DataNode, key: Key | undefined, item: Item): ChildPath {
    return new InstancePath(this, node, key, keyValues(node, item)) as ChildPath;
  }

  isChild(): this is ChildPath {
    return this.parent !== undefined;
  }

  get schema(): Schema {
    return this.parent?.schema ?? (this.node as Schema);
  }

  /** The paths from the top-level node down to this one. */
  get steps(): ChildPath[] {
    if (!this.isChild()) return [];
    const { steps } = this.parent;
    steps.push(this);
    return steps;
  }

  /** What tells this path from the others of its node: the keys on the way. Below one list, that is just the key. */
  get trail(): Trail {
    return (this.cachedTrail ??= this.parent && trailBelow(this.parent, this.key));
  }

  /** A short text that equal paths share, for use in maps. It holds for one compiled schema only. */
  get id(): string {
    return (this.cachedId ??= this.isChild() ? childId(this.parent, this.node, this.key) : '');
  }

  /** Whether this is a list or a leaf-list as a whole. */
  get isCollection(): boolean {
    return isRepeated(this.node) && this.key === undefined;
  }

  /** Whether `other` is at this path or below it. */
  contains(other: InstancePath): boolean {
    if (other.node !== this.node) return other.parent !== undefined && this.contains(other.parent);
    const sameParent = !this.parent || !other.parent || this.parent.contains(other.parent);
    return sameParent && (this.key === undefined || this.key === other.key);
  }

  /** What is stored at this path below `root`. */
  find(root: Branch): Slot | undefined {
    if (!this.isChild()) return root;
    const parent = this.parent.find(root);
    if (!(parent instanceof Branch)) return undefined;
    const { node, key, keys } = this;
    if (key === undefined) return parent.slots[node.slot];
    // A leaf-list of state is stored by position, but named by value.
    if (node.kind !== 'leaf-list' || !isPositional(node)) return parent.item(node, key);
    return parent
      .entries(node)
      ?.values()
      .includes(keys[0] ?? null)
      ? keys[0]
      : undefined;
  }

  toIdentifier(): IdentifierStep[] {
    return this.steps.map(({ node, keys, key }) =>
      node.kind === 'list' && isPositional(node) && typeof key === 'number'
        ? { node, keys, position: key }
        : { node, keys },
    );
  }

  /** As an RFC 7951 instance-identifier. */
  toString(): string {
    return formatInstanceIdentifier(this.toIdentifier());
  }
}

/** Any path but the root's. */
export type ChildPath = InstancePath & { readonly parent: InstancePath; readonly node: DataNode };

export type Trail = Key | undefined;

export function trailBelow({ trail }: InstancePath, key: Key | undefined): Trail {
  return trail === undefined || key === undefined ? (trail ?? key) : `${trail}\x01${key}`;
}

/** The separators are characters that no YANG string can hold. */
const childId = (parent: InstancePath, node: DataNode, key: Key | undefined): string =>
  key === undefined ? `${parent.id}\x01${node.slot}` : `${parent.id}\x01${node.slot}\x02${key}`;
