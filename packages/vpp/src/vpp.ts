import { Connection } from './connection.ts';
import { Retval } from './retval.ts';
import { VppError } from './vpp-error.ts';
import type { Call, Decoded, Dump, Encodable, Message } from './wire/index.ts';

export interface VppOptions {
  /** How long a request waits for its reply, and a dump for its next entry. 30 seconds by default. */
  readonly timeoutMs?: number;
}

/** The fields that a call or dump takes. Those omitted get the API's default, or else zero. */
export type RequestOf<Binding extends Call | Dump> = Encodable<Binding['request']>;

/** The reply to a call, or one entry of a dump. */
export type ReplyOf<Binding extends Call | Dump> = Decoded<Binding['reply']>;

/** A client of VPP's binary API. Any number of requests may be in flight; VPP gets them in the order they were made. */
export class Vpp {
  /** How many calls and dumps have been sent. */
  requestCount = 0;
  readonly #timeoutMs: number;
  readonly #subscriptions = new Set<{ event: Message; listener: (fields: unknown) => void }>();
  #connection: Connection | undefined;
  #lastTransition: Promise<unknown> = Promise.resolve();

  constructor(
    readonly socketPath: string,
    { timeoutMs = 30_000 }: VppOptions = {},
  ) {
    this.#timeoutMs = timeoutMs;
  }

  /** Does nothing while connected. After a loss or `close()`, it connects anew. */
  connect(onLost?: (reason: Error) => void): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#connection && !this.#connection.isLost) return;
      this.#connection = await Connection.open(this.socketPath, this.#timeoutMs, this.#publish.bind(this));
      if (onLost) this.#connection.onLoss(onLost);
    });
  }

  /** Lets the requests in flight finish, and disconnects. */
  close(): Promise<void> {
    return this.#inTurn(async () => {
      const connection = this.#connection;
      this.#connection = undefined;
      await connection?.close();
    });
  }

  /** Rejects with a `VppError` if VPP refuses. After a time-out or a lost connection, the outcome is unknown. */
  async call<C extends Call>(message: C, fields?: RequestOf<C>): Promise<ReplyOf<C>> {
    const reply = await this.#connected().call(message, fields);
    // A few replies declare their retval as unsigned.
    const retval = ((reply as { retval?: number }).retval ?? 0) | 0;
    if (retval !== 0) throw new VppError(message.request.name, retval, reply);
    return reply;
  }

  /** Follows the cursor of a `..._get` request to the last page. */
  async dump<D extends Dump>(message: D, fields?: RequestOf<D>): Promise<ReplyOf<D>[]> {
    const connection = this.#connected();
    if (!message.pageEnd) return connection.dump(message, fields);
    const pages: ReplyOf<D>[][] = [];
    for (let request = { ...fields } as RequestOf<D>; ;) {
      const { entries, end } = await connection.page(message, message.pageEnd, request);
      pages.push(entries);
      if (!end.retval) return pages.flat();
      const hasMore = end.retval === Retval.EAGAIN && end.cursor !== undefined;
      if (!hasMore) throw new VppError(message.request.name, end.retval, end);
      request = { ...request, cursor: end.cursor };
    }
  }

  /**
   * Listens for an event until the returned function is called, across reconnections. VPP sends none until asked
   * with the matching `want...` call, once per connection.
   */
  on<Event extends Message>(event: Event, listener: (fields: Decoded<Event>) => void): () => void {
    const subscription = { event, listener: listener as (fields: unknown) => void };
    this.#subscriptions.add(subscription);
    return () => void this.#subscriptions.delete(subscription);
  }

  #publish(event: Message, fields: unknown): void {
    for (const subscription of this.#subscriptions) {
      if (subscription.event.name !== event.name) continue;
      // Off the socket's stack, so that a listener's exception is not taken for a fault of the connection.
      queueMicrotask(() => subscription.listener(fields));
    }
  }

  #connected(): Connection {
    if (!this.#connection) throw new Error(`Not connected to VPP at ${this.socketPath}`);
    this.requestCount++;
    return this.#connection;
  }

  /** Overlapping calls of `connect()` and `close()` take effect one after the other. */
  #inTurn(transition: () => Promise<void>): Promise<void> {
    const done = this.#lastTransition.then(transition);
    this.#lastTransition = done.catch(() => undefined);
    return done;
  }
}
