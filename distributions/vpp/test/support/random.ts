import { createHash } from 'node:crypto';

/** The same choices for the same seed. */
export class Random {
  #count = 0;

  constructor(seed) {
    this.seed = seed;
  }

  below(limit) {
    return createHash('sha256').update(`${this.seed} ${this.#count++}`).digest().readUInt32BE() % limit;
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  /** What `make` gives, one time in `count`. */
  maybe(count, make) {
    return this.oneIn(count) ? make() : undefined;
  }

  pick(items) {
    return items[this.below(items.length || 1)];
  }

  /** About half of them. */
  some(items) {
    return items.filter(() => this.oneIn(2));
  }
}
