import { UnknownOutcomeError } from '@yangcomb/core';

/** A request that waits for its answer. */
interface Exchange {
  readonly receive: (bytes: Buffer) => void;
  readonly reject: (error: unknown) => void;
  readonly timer: NodeJS.Timeout;
}

/** Takes each message that answers a request, and returns the result once it is complete. */
export type Collector<Result> = (bytes: Buffer) => Result | undefined;

/** An event has its client index where a reply has its context, and a socket client's index is above this. */
const maxContext = 0x7fffffff;

/** The requests in flight, by context. */
export class Exchanges {
  readonly #open = new Map<number, Exchange>();
  #lastContext = 0;

  constructor(private readonly timeoutMs: number) {}

  /** Calls `send` with a new context, and settles when the answers to it are complete or stop coming. */
  start<Result>(name: string, send: (context: number) => void, collect: Collector<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const context = (this.#lastContext = (this.#lastContext % maxContext) + 1);
      send(context);
      const timer = setTimeout(() => {
        this.#end(context)?.reject(new UnknownOutcomeError(`VPP did not answer ${name} within ${this.timeoutMs} ms`));
      }, this.timeoutMs);
      const receive = (bytes: Buffer): void => {
        const result = collect(bytes);
        if (result === undefined) {
          timer.refresh();
        } else {
          this.#end(context);
          resolve(result);
        }
      };
      this.#open.set(context, { receive, reject, timer });
    });
  }

  /** An answer that comes after its time-out is dropped. */
  receive(context: number, bytes: Buffer): void {
    try {
      this.#open.get(context)?.receive(bytes);
    } catch (error) {
      this.#end(context)?.reject(error);
    }
  }

  rejectAll(error: Error): void {
    for (const context of this.#open.keys()) this.#end(context)?.reject(error);
  }

  #end(context: number): Exchange | undefined {
    const exchange = this.#open.get(context);
    this.#open.delete(context);
    clearTimeout(exchange?.timer);
    return exchange;
  }
}
