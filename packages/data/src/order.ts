import { changed, treeOf, type BTree } from './btree.ts';
import type { Key } from './key.ts';

export type Placement =
  { readonly where: 'first' | 'last' } | { readonly where: 'before' | 'after'; readonly point: Key };

export const hasPoint = (placement: Placement): placement is Extract<Placement, { point: Key }> =>
  placement.where === 'before' || placement.where === 'after';

/** Far above the resolution of a float, for any rank that a list can reach. */
const smallestGap = 2 ** -16;

/** Ranks keep a few bits apart, since SQLite may read a float's text one bit off. */
const closestRatio = 2 ** -48;

/** The user's order of a list. A rank is any number, so that an entry fits between two others and leaves them alone. */
export class Order {
  private constructor(
    readonly ranks: BTree<Key, number>,
    readonly keys: BTree<number, Key>,
  ) {}

  static of(keys: readonly Key[]): Order {
    return new Order(
      treeOf(new Map(keys.map((key, index) => [key, index + 1]))),
      treeOf(new Map(keys.map((key, index) => [index + 1, key]))),
    );
  }

  without(key: Key): Order {
    const rank = this.ranks.get(key);
    if (rank === undefined) return this;
    return new Order(changed(this.ranks, key, undefined), changed(this.keys, rank, undefined));
  }

  /** An entry that is in that place already keeps its rank. */
  with(key: Key, placement: Placement): Order {
    const [low, high] = this.gapAt(placement);
    if (this.keys.get(low) === key || this.keys.get(high) === key) return this;
    const rank = (low + high) / 2;
    if (high - low < Math.max(1, Math.abs(rank)) * closestRatio) return this.spreadFrom(low).with(key, placement);
    return this.without(key).ranked(key, rank);
  }

  private ranked(key: Key, rank: number): Order {
    return new Order(changed(this.ranks, key, rank), changed(this.keys, rank, key));
  }

  /** The ranks on either side of a place. */
  private gapAt(placement: Placement): [number, number] {
    const { ranks, keys } = this;
    const before = (high: number): [number, number] => [keys.nextLowerKey(high) ?? high - 2, high];
    const after = (low: number): [number, number] => [low, keys.nextHigherKey(low) ?? low + 2];
    if (hasPoint(placement)) return { before, after }[placement.where](ranks.get(placement.point) ?? 0);
    return placement.where === 'first' ? before(keys.minKey() ?? 2) : after(keys.maxKey() ?? 0);
  }

  /** Evens out the nearest entries. The more of them, the more room each must get, which keeps this rare and local. */
  private spreadFrom(low: number): Order {
    const crowd: Key[] = [];
    let step = 1;
    for (const [rank, key] of this.keys.entries(low)) {
      if (rank - low > crowd.length ** 2 * smallestGap) {
        step = (rank - low) / crowd.length;
        break;
      }
      crowd.push(key);
    }
    const others = crowd.reduce<Order>((order, key) => order.without(key), this);
    return crowd.reduce<Order>((order, key, index) => order.ranked(key, low + index * step), others);
  }
}
