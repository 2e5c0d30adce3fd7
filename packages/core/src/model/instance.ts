import type { Path } from '@yangcomb/yang';

/** One container, entry or leaf of the configuration, whether it exists or not. */
export interface Instance<T = unknown> {
  readonly path: Path<T>;
  readonly keys: readonly unknown[];
}

/** Names an instance by its path and by the key of each list on the way: `at(interfaces.interface, { name })`. */
export const at = <T, Keys extends readonly unknown[]>(path: Path<T, Keys>, ...keys: NoInfer<Keys>): Instance<T> => ({
  path,
  keys,
});
