/**
 * Counts the steps of work that a client asks for. It is ambient, since the work is synchronous and the compiled
 * patterns and the axes are shared with the models' own constraints, which have no limit.
 */
class Meter {
  private remaining = Infinity;

  get isRunning(): boolean {
    return this.remaining !== Infinity;
  }

  spend(steps: number): void {
    if ((this.remaining -= steps) < 0) throw new Error('out of steps');
  }

  /** Once the steps are used up, the refusal replaces whatever `work` has made of that: it may catch errors. */
  limit<T>(steps: number, refusal: () => Error, work: () => T): T {
    if (this.isRunning) return work();
    this.remaining = steps;
    try {
      const result = work();
      this.spend(0);
      return result;
    } catch (error) {
      throw this.remaining < 0 ? refusal() : error;
    } finally {
      this.remaining = Infinity;
    }
  }
}

/** A step is about the work of visiting one node. */
export const filterMeter = new Meter();

/** A step is a position of an automaton that is built or followed. A transition that it remembers is free. */
export const patternMeter = new Meter();
