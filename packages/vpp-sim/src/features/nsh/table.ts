import { unspecified } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';

/** The NSH plugin has return values of its own. */
export const [present, absent] = [-1, -2];

/** Entries or maps, by service path and index. */
export class Table<Item> {
  readonly #pool = new Pool<Item>();
  readonly #indexes = new Map<number, number>();

  /** `make` is called only if there is room. */
  add(nspNsi: number, make: (index: number) => Item): { retval: number; index: number } {
    if (this.#indexes.has(nspNsi)) return { retval: present, index: unspecified };
    const index = this.#pool.nextIndex;
    this.#pool.add(make(index));
    this.#indexes.set(nspNsi, index);
    return { retval: 0, index };
  }

  delete(nspNsi: number, onDelete?: (item: Item) => void): { retval: number; index: number } {
    const index = this.#indexes.get(nspNsi);
    if (index === undefined) return { retval: absent, index: unspecified };
    onDelete?.(this.#pool.get(index) as Item);
    this.#pool.delete(index);
    this.#indexes.delete(nspNsi);
    return { retval: 0, index: unspecified };
  }

  dump(index: number): Item[] {
    const item = this.#pool.get(index);
    if (index === unspecified) return this.#pool.all();
    return item === undefined ? [] : [item];
  }
}
