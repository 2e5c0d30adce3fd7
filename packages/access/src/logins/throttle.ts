import { Queue } from '@yangcomb/core/host';
import { setTimeout as sleep } from 'node:timers/promises';

const maxDoublings = 4;
/** Behind a failure, attempts beyond this many are refused unseen. */
const maxWaiting = 16;
const forgetMs = 15 * 60_000;
const maxRemembered = 10_000;

interface Line {
  readonly turns: Queue;
  waiting: number;
  failures: number;
  failedAt: number;
  isHeldUp: boolean;
}

/**
 * Lets the attempts that share a key go one at a time, and makes each failure hold up the line for longer. A right
 * password waits too: if it did not, whoever sent many guesses at once would see which one came back first.
 */
export class Throttle {
  private readonly lines = new Map<string, Line>();

  constructor(private readonly delayMs: number) {}

  /** `attempt` resolves with undefined for a failure. */
  async run<T>(key: string, attempt: () => Promise<T | undefined>): Promise<T | undefined> {
    const line = this.lineFor(key);
    if (line.isHeldUp && line.waiting >= maxWaiting) return undefined;
    const [position, { failedAt }] = [line.waiting++, line];
    const isSurplus = (): boolean => position >= maxWaiting && line.failedAt !== failedAt;
    try {
      return await line.turns.run(() => (isSurplus() ? undefined : this.take(line, attempt)));
    } finally {
      if (--line.waiting === 0 && line.failures === 0) this.lines.delete(key);
    }
  }

  private async take<T>(line: Line, attempt: () => Promise<T | undefined>): Promise<T | undefined> {
    const result = await attempt();
    if (Date.now() - line.failedAt > forgetMs) line.failures = 0;
    // A success does not clear the count, or a client that shares its address with a guesser would help that one.
    if (result !== undefined) return result;
    line.failedAt = Date.now();
    line.isHeldUp = true;
    await sleep(this.delayMs * 2 ** Math.min(line.failures++, maxDoublings), undefined, { ref: false });
    line.isHeldUp = false;
    return undefined;
  }

  private lineFor(key: string): Line {
    const line = this.lines.get(key) ?? { turns: new Queue(), waiting: 0, failures: 0, failedAt: 0, isHeldUp: false };
    this.lines.set(key, line);
    const [oldest = key] = this.lines.keys();
    if (this.lines.size > maxRemembered) this.lines.delete(oldest);
    return line;
  }
}
