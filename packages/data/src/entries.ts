import { changed, compareTrees, treeOf, type BTree } from './btree.ts';
import type { Key } from './key.ts';

export type Placement =
  { readonly where: 'first' | 'last' } | { readonly where: 'before' | 'after'; readonly point: Key };

/** A rank is any number, so that an entry fits between two others and leaves them alone. */
interface Order {
  readonly ranks: BTree<Key, number>;
  readonly keys: BTree<number, Key>;
}

const orderOf = (keys: readonly Key[]): Order => ({
  ranks: treeOf(new Map(keys.map((key, index) => [key, index + 1]))),
  keys: treeOf(new Map(keys.map((key, index) => [index + 1, key]))),
});

function reranked({ ranks, keys }: Order, key: Key, rank: number | undefined): Order {
  const old = ranks.get(key);
  const others = old === undefined ? keys : changed(keys, old, undefined);
  return { ranks: changed(ranks, key, rank), keys: rank === undefined ? others : changed(others, rank, key) };
}

/** A free rank, unless floating point has none left at that place. */
function rankAt({ ranks, keys }: Order, placement: Placement): number | undefined {
  if (!('point' in placement)) return placement.where === 'first' ? (keys.minKey() ?? 2) - 1 : (keys.maxKey() ?? 0) + 1;
  const point = ranks.get(placement.point) ?? 0;
  const neighbour =
    placement.where === 'before' ? (keys.nextLowerKey(point) ?? point - 2) : (keys.nextHigherKey(point) ?? point + 2);
  const middle = (point + neighbour) / 2;
  return middle === point || middle === neighbour ? undefined : middle;
}

/** The entries of a list or a leaf-list: a persistent map, in the order of its keys or in the user's. */
export class Entries<T> {
  private constructor(
    private readonly items: BTree<Key, T>,
    private readonly order: Order | undefined,
  ) {}

  static of<T>(items: ReadonlyMap<Key, T>, orderedByUser: boolean): Entries<T> {
    return new Entries(treeOf(items), orderedByUser ? orderOf([...items.keys()]) : undefined);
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

  /** Sets an entry, or removes it. A new one goes last, and an old one stays in its place. */
  with(key: Key, item: T | undefined): Entries<T> {
    const old = this.items.get(key);
    if (old === item) return this;
    let { order } = this;
    if (order && item === undefined) order = reranked(order, key, undefined);
    else if (order && old === undefined) order = reranked(order, key, rankAt(order, { where: 'last' }));
    return new Entries(changed(this.items, key, item), order);
  }

  moved(key: Key, placement: Placement): Entries<T> {
    if (!this.order) return this;
    const rank = rankAt(this.order, placement);
    if (rank === undefined) return new Entries(this.items, orderOf(this.keys())).moved(key, placement);
    return new Entries(this.items, reranked(this.order, key, rank));
  }

  /** The keys whose entry or rank is not the same in `other`. What the two share is skipped unseen. */
  keysDifferingFrom(other: Entries<T>): Set<Key> {
    const keys = new Set<Key>();
    const add = (key: Key): void => void keys.add(key);
    compareTrees(this.items, other.items, add, add, add);
    if (this.order && other.order) compareTrees(this.order.ranks, other.order.ranks, undefined, undefined, add);
    return keys;
  }
}
