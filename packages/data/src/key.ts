import { keyLeaves, valueText, type DataNode, type Type, type Value } from '@yangcomb/yang';

/** What tells the entries of one list or leaf-list apart. All the keys of a list have one JavaScript type. */
export type Key = string | number;

const isSmallInteger = (type: Type): boolean =>
  type.kind === 'leafref' ? isSmallInteger(type.target.type) : /^u?int(8|16|32)$/.test(type.kind);

const numbered = new WeakMap<DataNode, boolean>();

/** Entries with one integer key are sorted as numbers. */
function isNumbered(node: DataNode): boolean {
  let result = numbered.get(node);
  if (result === undefined) {
    const [only, second] = keyLeaves(node);
    numbered.set(node, (result = only !== undefined && !second && isSmallInteger(only.type)));
  }
  return result;
}

/** The key for the values of a list's key leaves, or for a leaf-list entry's value. Canonical texts give the same key. */
export function keyOf(node: DataNode, values: readonly Value[]): Key {
  // No YANG string can hold NUL. A text that is no number must match no entry, and NaN would match any.
  if (!isNumbered(node)) return values.length === 1 ? valueText(values[0] ?? null) : values.map(valueText).join('\0');
  const number = Number(values[0]);
  return Number.isNaN(number) ? Infinity : number;
}

/** The canonical texts of the values in a key. */
export const keyTexts = (key: Key): string[] => String(key).split('\0');

/** Entries that may repeat have their position, from 1, as their key. */
export const isPositional = (node: DataNode): boolean =>
  node.kind === 'list' ? node.keys.length === 0 : node.kind === 'leaf-list' && !node.config;
