import type { Message } from '@yangcomb/data';
import { causeOf } from '@yangcomb/yang';
import { isPromise } from 'node:util/types';
import type { Session } from '../commit/session.ts';
import { overLimit, type Limits } from '../host/limits.ts';
import type { Awaitable } from '../plugin/customizers.ts';

export interface Event extends Message {
  readonly time: Date;
}

export interface Subscriber {
  /** For the log. */
  readonly name: string;
  readonly stream: string;
  /** Whose rights decide what is delivered. Without one, all is. */
  readonly session?: Session;
  /** Replays the events that are kept from this time on. */
  readonly startTime?: Date | undefined;
  readonly stopTime?: Date | undefined;
  /** A promise holds the next event back until it has resolved. */
  deliver(event: Event): Awaitable<void>;
  /** Called between the last event that is replayed and the first that is new. */
  replayed?(): Awaitable<void>;
  /** The subscription is over: its stop time has come, or with an error, it has failed or fallen too far behind. */
  ended(error?: Error): void;
}

type Task = () => Awaitable<void>;

/** Serves one subscriber in order. There is a queue only while that one is busy, and nobody else waits for it. */
export class Listener {
  private pending: Task[] | undefined;
  private isClosed = false;

  constructor(
    readonly subscriber: Subscriber,
    private readonly limits: Limits,
    /** A replay comes all at once, and is not held against the subscriber. */
    private readonly replayLength: number,
    private readonly onFailure: (error: Error) => void,
  ) {}

  push(task: Task): void {
    if (this.isClosed) return;
    if (!this.pending) void this.serve((this.pending = [task]));
    else if (this.pending.push(task) > this.limits.queuedNotifications + this.replayLength)
      this.fail(new Error(overLimit('it is too far behind', 'queuedNotifications', this.limits)));
  }

  close(): void {
    this.isClosed = true;
    this.pending?.splice(0);
  }

  private async serve(pending: Task[]): Promise<void> {
    try {
      for (let task = pending.shift(); task; task = pending.shift()) {
        const busy = task();
        // Without an await in between, a burst reaches a subscriber that keeps up, however long it is.
        if (isPromise(busy)) await busy;
      }
    } catch (error) {
      this.fail(error);
    }
    this.pending = undefined;
  }

  private fail(error: unknown): void {
    if (this.isClosed) return;
    this.close();
    this.onFailure(error instanceof Error ? error : new Error(causeOf(error)));
  }
}
