import btree from 'sorted-btree';
import { bulkLoad } from 'sorted-btree/extended/bulkLoad.js';
import diffAgainst from 'sorted-btree/extended/diffAgainst.js';

// The package is CommonJS, so its default exports arrive one level down.
export type BTree<K, V> = btree.default<K, V>;
export const compareTrees = diffAgainst.default;

const nodeSize = 32;
export const compare = <K>(a: K, b: K): number => (a < b ? -1 : a > b ? 1 : 0);

export function treeOf<K, V>(map: ReadonlyMap<K, V>): BTree<K, V> {
  const keys = [...map.keys()].sort(compare);
  const values = keys.map((key) => map.get(key) as V);
  return bulkLoad(keys, values, nodeSize, compare);
}

/** A copy that shares all it can with `tree`, with `key` set to `value`, or without it. */
export function changed<K, V>(tree: BTree<K, V>, key: K, value: V | undefined): BTree<K, V> {
  const copy = tree.clone();
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}
