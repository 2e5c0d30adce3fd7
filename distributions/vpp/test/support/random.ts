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

  pick(items) {
    return items[this.below(items.length)];
  }

  /** About half of them. */
  some(items) {
    return items.filter(() => this.oneIn(2));
  }
}
