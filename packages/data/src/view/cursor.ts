import { typeOfValue, valueText } from '@yangcomb/yang';
import type { DataNode, LeafNode, ListNode, Schema, SimpleType, XPathNode } from '@yangcomb/yang';
import { isPositional, keyOf, type Key } from '../key.ts';
import type { InstancePath } from '../path.ts';
import { Branch, isRepeated, isValue, type Item } from '../tree.ts';
import { allTargets } from './references.ts';
import type { View } from './view.ts';

/** What is there, and the same, for as long as its parent is. Nobody need be told of a look at it. */
const isFixture = (node: DataNode): boolean =>
  node.kind === 'leaf' ? node.isKey : node.kind === 'container' && !node.presence && node.cases.length === 0;

const none: readonly never[] = [];

/** An instance in a `View`. */
export class Cursor implements XPathNode {
  private readonly depth: number;

  constructor(
    readonly view: View,
    readonly parent: Cursor | undefined,
    readonly schema: DataNode | Schema,
    readonly key: Key | undefined,
    /** Undefined for the dummy of a `when`. */
    readonly item: Item | undefined,
    private cachedPath?: InstancePath,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get path(): InstancePath {
    return (this.cachedPath ??= (this.parent ?? this).path.childFor(
      this.schema as DataNode,
      this.key,
      this.item ?? null,
    ));
  }

  /** A cursor for a child that is at hand. It looks nothing up, and checks nothing. */
  below(node: DataNode, key: Key | undefined, item: Item | undefined, path?: InstancePath): Cursor {
    return new Cursor(this.view, this, node, key, item, path);
  }

  dummy(node: DataNode): Cursor {
    return this.below(node, undefined, undefined);
  }

  children(node: DataNode): readonly Cursor[] {
    return this.instances(node, undefined);
  }

  /** The one instance of a node, or with `key`, one of its entries. */
  child(node: DataNode, key?: Key): Cursor | undefined {
    return isRepeated(node) && key === undefined ? undefined : this.instances(node, key)[0];
  }

  entry(list: ListNode, keyText: (key: LeafNode) => string): Cursor | undefined {
    const texts = list.keys.map(keyText);
    const key = keyOf(list, texts);
    return typeof key === 'number' && String(key) !== texts[0] ? undefined : this.child(list, key);
  }

  text(): string | undefined {
    if (isValue(this.item)) return valueText(this.item);
    return 'type' in this.schema ? '' : undefined;
  }

  type(): SimpleType | undefined {
    const { schema, item } = this;
    return 'type' in schema && isValue(item)
      ? typeOfValue(schema.type, item, this.view.schema, schema.module)
      : undefined;
  }

  dereference(): readonly Cursor[] {
    return allTargets(this);
  }

  compare(other: Cursor): number {
    if (this === other) return 0;
    if (this.depth > other.depth) return this.parent?.compare(other) || 1;
    if (this.depth < other.depth) return -other.compare(this);
    if (!this.parent || !other.parent) return 0;
    const [node, otherNode] = [this.schema, other.schema] as [DataNode, DataNode];
    return (
      this.parent.compare(other.parent) ||
      node.slot - otherNode.slot ||
      this.parent.compareKeys(node, this.key, other.key)
    );
  }

  private compareKeys(node: DataNode, a: Key | undefined, b: Key | undefined): number {
    if (a === b || a === undefined || b === undefined) return 0;
    const entries = this.item instanceof Branch ? this.item.entries(node) : undefined;
    return entries ? entries.compareKeys(a, b) : this.defaultKeys(node).indexOf(a) - this.defaultKeys(node).indexOf(b);
  }

  private instances(node: DataNode, key: Key | undefined): readonly Cursor[] {
    const { view, item } = this;
    if (!(item instanceof Branch) || !(node.config || view.showsState)) return [];
    if (node.whens.length > 0) {
      const mask = view.masking(this, node);
      if (mask) return mask.context === 'self' && key === undefined ? [this.dummy(node)] : [];
      if (view.falseCondition(this, node)) return [];
    }

    if (!isFixture(node))
      view.onRead?.(this, node, node.kind === 'leaf-list' && node.defaults.length > 0 ? undefined : key);

    if (item.slots[node.slot] === undefined) {
      return key === undefined ? this.implied(node) : this.implied(node).filter((cursor) => cursor.key === key);
    }
    const entries = item.entries(node);
    if (entries && key === undefined) return entries.map((entry, entryKey) => this.below(node, entryKey, entry));
    const found = item.item(node, key);
    return found === undefined ? [] : [this.below(node, key, found)];
  }

  /** The instances that exist without being set. */
  private implied(node: DataNode): readonly Cursor[] {
    let items: readonly Item[] = none;
    if (node.kind === 'container' && !node.presence) items = [new Branch(node)];
    if (node.kind === 'leaf' && node.default !== undefined) items = [node.default];
    if (node.kind === 'leaf-list') items = node.defaults;
    if (items.length === 0 || !node.cases.every((option) => this.view.isSelected(this, option))) return none;
    const keys = this.defaultKeys(node);
    return items.map((item, index) => this.below(node, keys[index], item));
  }

  private defaultKeys(node: DataNode): readonly Key[] {
    if (node.kind !== 'leaf-list') return none;
    return node.defaults.map((value, index) => (isPositional(node) ? index + 1 : keyOf(node, [value])));
  }
}
