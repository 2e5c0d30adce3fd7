import type { CaseNode, DataNode, LeafListNode, ListNode, ParentNode, Value } from '@yangcomb/yang';
import { Entries } from './entries.ts';
import type { Key } from './key.ts';

/** The content of an anydata or anyxml node, kept in the encoding that it came in. */
export class AnyContent {
  constructor(
    readonly format: 'json' | 'xml',
    readonly text: string,
  ) {}
}

/** One instance of a schema node. */
export type Item = Value | Branch | AnyContent;

/** All the instances of a schema node under one parent. */
export type Slot = Item | Entries<Item>;

export const isRepeated = (node: DataNode | ParentNode): node is ListNode | LeafListNode =>
  node.kind === 'list' || node.kind === 'leaf-list';

/** Lists without entries, and containers with neither content nor presence, mean nothing. They are never kept. */
export function isVoid(slot: Slot): boolean {
  if (slot instanceof Entries) return slot.size === 0;
  return slot instanceof Branch && slot.schema.kind === 'container' && !slot.schema.presence && slot.isEmpty;
}

/** Whether two nodes are in different cases of one choice. */
export const areRivals = (a: DataNode, b: DataNode): boolean =>
  a.cases.some((own, depth) => own !== b.cases[depth] && own.parent === b.cases[depth]?.parent);

/** The root, a container or a list entry. It never changes, and holds only what was set: no defaults. */
export class Branch {
  constructor(
    readonly schema: ParentNode,
    /** By the `slot` of each of the schema's data children. */
    readonly slots: readonly (Slot | undefined)[] = [],
  ) {}

  get isEmpty(): boolean {
    return this.slots.every((slot) => slot === undefined);
  }

  /** The one instance of a node, or with `key`, one of its entries. */
  item(node: DataNode, key?: Key): Item | undefined {
    const slot = this.slots[node.slot];
    if (!(slot instanceof Entries)) return slot;
    return key === undefined ? undefined : slot.get(key);
  }

  entries(node: DataNode): Entries<Item> | undefined {
    const slot = this.slots[node.slot];
    return slot instanceof Entries ? slot : undefined;
  }

  /** Calls `visit` for each child that has data, in schema order. */
  forEach(visit: (node: DataNode, slot: Slot) => void): void {
    for (let index = 0; index < this.slots.length; index++) {
      const slot = this.slots[index];
      const node = this.schema.dataChildren[index];
      if (slot !== undefined && node) visit(node, slot);
    }
  }

  /** A decoder keeps the empty containers at the top of a request, and a tree must not. */
  withoutVoids(): Branch {
    const slots = this.slots.map((slot) => (slot !== undefined && isVoid(slot) ? undefined : slot));
    return slots.some((slot, index) => slot !== this.slots[index]) ? new Branch(this.schema, slots) : this;
  }

  hasDataIn(option: CaseNode): boolean {
    return this.schema.dataChildren.some((node) => this.slots[node.slot] !== undefined && node.cases.includes(option));
  }

  /** A copy with one child set or removed. Setting a node of one case removes the other cases (RFC 7950 7.9). */
  with(node: DataNode, content: Slot | undefined): Branch {
    const slot = content === undefined || isVoid(content) ? undefined : content;
    if (this.slots[node.slot] === slot) return this;
    // An array that grows by assignment keeps room for sixteen more.
    const slots = new Array<Slot | undefined>(Math.max(this.slots.length, node.slot + 1));
    for (let index = 0; index < this.slots.length; index++) slots[index] = this.slots[index];
    slots[node.slot] = slot;
    if (slot !== undefined && node.cases.length > 0) {
      this.forEach((other) => {
        if (areRivals(node, other)) slots[other.slot] = undefined;
      });
    }
    return new Branch(this.schema, slots);
  }

  withItem(node: DataNode, key: Key | undefined, item: Item | undefined): Branch {
    if (key === undefined || !isRepeated(node)) return this.with(node, item);
    return this.with(
      node,
      (this.entries(node) ?? Entries.of(new Map<Key, Item>(), node.orderedByUser)).with(key, item),
    );
  }
}

export const isValue = (slot: Slot | undefined): slot is Value =>
  slot === null || (slot !== undefined && typeof slot !== 'object');

export const noValues: readonly Value[] = [];

/** The values that name an entry: its key leaves, or for a leaf-list entry, itself. */
export function keyValues(node: DataNode, item: Item): readonly Value[] {
  if (node.kind === 'leaf-list' && isValue(item)) return [item];
  if (node.kind !== 'list' || !(item instanceof Branch)) return noValues;
  return (node.keys.length === 1 ? [item.slots[0]] : item.slots.slice(0, node.keys.length)) as Value[];
}
