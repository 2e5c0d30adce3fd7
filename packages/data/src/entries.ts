import { changed, compare, compareTrees, treeOf, type BTree } from './btree.ts';
import type { Key } from './key.ts';
import { Order, type Placement } from './order.ts';
import { TextIndex, type Indexer } from './text-index.ts';

/** The entries of a list or a leaf-list: a persistent map, in the order of its keys or in the user's. */
export class Entries<T> {
  private constructor(
    private readonly items: BTree<Key, T>,
    private readonly order: Order | undefined,
    /** Each is built when it is first needed, and then handed down from one version of the list to the next. */
    private indexes?: readonly TextIndex<T>[],
  ) {}

  static of<T>(items: ReadonlyMap<Key, T>, orderedByUser: boolean): Entries<T> {
    return new Entries(treeOf(items), orderedByUser ? Order.of([...items.keys()]) : undefined);
  }

  get size(): number {
    return this.items.size;
  }

  get(key: Key): T | undefined {
    return this.items.get(key);
  }

  /** Where an entry stands in the user's order. Entries made by `of` have the ranks 1, 2, 3 and so on. */
  rank(key: Key): number | undefined {
    return this.order?.ranks.get(key);
  }

  keys(): Key[] {
    return this.order ? this.order.keys.valuesArray() : this.items.keysArray();
  }

  values(): T[] {
    return this.order ? this.keys().map((key) => this.items.get(key) as T) : this.items.valuesArray();
  }

  map<Result>(convert: (item: T, key: Key) => Result): Result[] {
    const values = this.values();
    return this.keys().map((key, index) => convert(values[index] as T, key));
  }

  /** Negative if `a` comes first. In the user's order, a key without an entry comes before all that have one. */
  compareKeys(a: Key, b: Key): number {
    return compare(this.rank(a) ?? -Infinity, this.rank(b) ?? -Infinity) || compare(a, b);
  }

  /** Sets an entry, or removes it. A new one goes last, and an old one stays in its place. */
  with(key: Key, item: T | undefined): Entries<T> {
    const old = this.items.get(key);
    if (old === item) return this;
    let { order } = this;
    if (item === undefined) order = order?.without(key);
    else if (old === undefined) order = order?.with(key, { where: 'last' });
    const indexes = this.indexes?.map((index) => index.with([[key, old, item]]));
    return new Entries(changed(this.items, key, item), order, indexes);
  }

  moved(key: Key, placement: Placement): Entries<T> {
    const order = this.order?.with(key, placement);
    return order === this.order ? this : new Entries(this.items, order, this.indexes);
  }

  /** The keys whose entry or rank is not the same in `other`, in its order. What the two share is skipped unseen. */
  keysDifferingFrom(other: Entries<T>): Key[] {
    const keys = new Set<Key>();
    const add = (key: Key): void => void keys.add(key);
    compareTrees(this.items, other.items, add, add, add);
    if (this.order && other.order) compareTrees(this.order.ranks, other.order.ranks, undefined, undefined, add);
    return [...keys].sort((a, b) => other.compareKeys(a, b));
  }

  keysHolding(text: string, indexer: Indexer<T>): Iterable<Key> {
    let index = this.indexes?.find((each) => each.indexer === indexer);
    if (!index) {
      index = new TextIndex(indexer).with(this.map((item, key) => [key, undefined, item]));
      this.indexes = [...(this.indexes ?? []), index];
    }
    return index.keysHolding(text);
  }
}
