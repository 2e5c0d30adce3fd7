/** Numbers in use, for what VPP allocates lowest first. */
export class Bitmap {
  readonly #used = new Set<number>();
  /** Every number below it is in use. */
  #searchFrom = 0;

  get lowestFree(): number {
    while (this.#used.has(this.#searchFrom)) this.#searchFrom++;
    return this.#searchFrom;
  }

  has(number: number): boolean {
    return this.#used.has(number);
  }

  add(number: number): void {
    this.#used.add(number);
  }

  delete(number: number): void {
    this.#used.delete(number);
    this.#searchFrom = Math.min(this.#searchFrom, number);
  }
}
