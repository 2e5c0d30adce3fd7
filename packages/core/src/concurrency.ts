/** The longest delay that a timer takes. */
export const maxTimerMs = 2 ** 31 - 1;

/** How many operations are in flight at once. Enough to keep a dataplane's socket busy. */
const window = 256;

/** Starts the actions in order. After a failure it starts no more, waits for those in flight, and throws the first. */
export async function forEachConcurrently<T>(items: readonly T[], action: (item: T) => Promise<void>): Promise<void> {
  const failures: unknown[] = [];
  let next = 0;
  async function work(): Promise<void> {
    try {
      while (next < items.length && failures.length === 0) await action(items[next++] as T);
    } catch (error) {
      failures.push(error);
    }
  }
  await Promise.all(Array.from({ length: Math.min(window, items.length) }, work));
  if (failures.length > 0) throw failures[0];
}

/** Runs tasks one after the other. */
export class Queue {
  private readonly waiting: (() => void)[] = [];
  private isBusy = false;

  /** An urgent task goes before those that wait. */
  async run<T>(task: () => T | Promise<T>, { urgent = false } = {}): Promise<T> {
    if (this.isBusy) await new Promise<void>((resume) => this.waiting[urgent ? 'unshift' : 'push'](resume));
    this.isBusy = true;
    try {
      return await task();
    } finally {
      const next = this.waiting.shift();
      this.isBusy = next !== undefined;
      next?.();
    }
  }
}
