import { treeOf } from './btree.ts';
import type { Key } from './key.ts';

/** Says by which texts the entries of a list can be found. */
export interface Indexer<T> {
  /** Calls `count` for each text that an entry gains or loses by a change. */
  compare(before: T | undefined, after: T | undefined, count: (text: string, change: 1 | -1) => void): void;
}

/** A persistent map from texts to the entries that hold them. */
export class TextIndex<T> {
  constructor(
    readonly indexer: Indexer<T>,
    private readonly holders = treeOf(new Map<string, { readonly key: Key; readonly count: number }>()),
  ) {}

  with(changes: readonly (readonly [key: Key, before: T | undefined, after: T | undefined])[]): TextIndex<T> {
    const holders = this.holders.clone();
    for (const [key, before, after] of changes) {
      this.indexer.compare(before, after, (text, change) => {
        const id = `${prefixFor(text)}${key}`;
        const count = (holders.get(id)?.count ?? 0) + change;
        if (count === 0) holders.delete(id);
        else holders.set(id, { key, count });
      });
    }
    return new TextIndex(this.indexer, holders);
  }

  *keysHolding(text: string): Generator<Key> {
    const prefix = prefixFor(text);
    for (const [id, { key }] of this.holders.entries(prefix)) {
      if (!id.startsWith(prefix)) return;
      yield key;
    }
  }
}

/** No YANG string can hold the separator. */
const prefixFor = (text: string): string => `${text}\x01`;
