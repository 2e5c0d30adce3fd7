/** Items by index, allocated as in VPP's pools: the index that was freed last is the first to be used again. */
export class Pool<Item> {
  readonly #items: (Item | undefined)[] = [];
  readonly #free: number[] = [];

  /** The index that the next item will get. */
  get nextIndex(): number {
    return this.#free.at(-1) ?? this.#items.length;
  }

  add(item: Item): void {
    this.#items[this.#free.pop() ?? this.#items.length] = item;
  }

  get(index: number): Item | undefined {
    return this.#items[index];
  }

  delete(index: number): void {
    this.#items[index] = undefined;
    this.#free.push(index);
  }

  /** In the order of their indexes. */
  all(): Item[] {
    return this.#items.filter((item) => item !== undefined);
  }
}
