import { UnknownOutcomeError } from '@yangcomb/core';
import type { Socket } from 'node:net';
import { controlPing, sockclntCreate, sockclntDelete } from './api/memclnt.ts';
import { Exchanges } from './exchanges.ts';
import { MessageTable } from './message-table.ts';
import { openSocket } from './socket.ts';
import { contextOf, decode, FrameReader, FrameWriter, idOf } from './wire/index.ts';
import type { Call, Decoded, Dump, Encodable, Message } from './wire/index.ts';

/** The only ids that are known before VPP has sent its table. */
const handshakeTable = new MessageTable([
  { name: `${sockclntCreate.request.name}_${sockclntCreate.request.crc}`, index: 15 },
  { name: `${sockclntCreate.reply.name}_${sockclntCreate.reply.crc}`, index: 16 },
]);

type EventHandler = (event: Message, fields: unknown) => void;

interface Page<D extends Dump> {
  readonly entries: Decoded<D['reply']>[];
  readonly end: { readonly retval?: number; readonly cursor?: number };
}

/** One socket and all that ends with it: message ids, the client index and the requests in flight. */
export class Connection {
  readonly #exchanges: Exchanges;
  readonly #writer = new FrameWriter((bytes) => this.socket.write(bytes));
  /** By id, the replies and the events that requests so far have asked for. */
  readonly #replies = new Map<number, Message>();
  readonly #events = new Map<number, Message>();
  #table = handshakeTable;
  #client = 0;
  #loss: Error | undefined;
  #isClosing = false;

  static async open(path: string, timeoutMs: number, onEvent: EventHandler): Promise<Connection> {
    const connection = new Connection(await openSocket(path), path, timeoutMs, onEvent);
    try {
      const { response, index, messageTable } = await connection.call(sockclntCreate, { name: 'yangcomb' });
      if (response !== 0) throw new Error(`VPP at ${path} refused a new client (${response})`);
      connection.#client = index;
      connection.#table = new MessageTable(messageTable);
      return connection;
    } catch (error) {
      connection.socket.destroy();
      throw error;
    }
  }

  private constructor(
    private readonly socket: Socket,
    private readonly path: string,
    timeoutMs: number,
    private readonly onEvent: EventHandler,
  ) {
    this.#exchanges = new Exchanges(timeoutMs);
    const reader = new FrameReader();
    socket.on('data', (chunk) => {
      try {
        for (const bytes of reader.push(chunk)) this.#receive(bytes);
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
    socket.on('error', (error) => this.#lose(error.message));
    socket.on('close', () => this.#lose('the socket was closed'));
  }

  /** Calls `listener` if the socket ends other than by `close()`. */
  onLoss(listener: (reason: Error) => void): void {
    this.socket.once('close', () => !this.#isClosing && this.#loss && listener(this.#loss));
  }

  get isLost(): boolean {
    return this.#loss !== undefined;
  }

  call<C extends Call>(call: C, fields?: Encodable<C['request']>): Promise<Decoded<C['reply']>> {
    const id = this.#prepare(call);
    for (const event of call.events) this.#events.set(this.#table.require(event), event);
    return this.#exchanges.start(
      call.request.name,
      (context) => this.#writer.send<C['request']>(call.request, { id, client: this.#client, context }, fields),
      // The reply's id is not checked, because some of VPP's handlers send a wrong one.
      (bytes) => decode<C['reply']>(call.reply, bytes),
    );
  }

  /** A dump has no end marker, but VPP answers in order: the reply to a ping that follows it serves as one. */
  dump<D extends Dump>(dump: D, fields?: Encodable<D['request']>): Promise<Decoded<D['reply']>[]> {
    const id = this.#prepare(dump);
    const pingId = this.#prepare(controlPing);
    const endId = this.#table.require(controlPing.reply);
    const entries: Decoded<D['reply']>[] = [];
    return this.#exchanges.start(
      dump.request.name,
      (context) => {
        this.#writer.send<D['request']>(dump.request, { id, client: this.#client, context }, fields);
        this.#writer.send(controlPing.request, { id: pingId, client: this.#client, context }, {});
      },
      (bytes) => {
        if (idOf(bytes) === endId) return entries;
        entries.push(decode<D['reply']>(dump.reply, bytes));
        return undefined;
      },
    );
  }

  /** One page of a dump that has pages: its entries, and the fields of the message that ends it. */
  page<D extends Dump>(dump: D, pageEnd: Message, fields: Encodable<D['request']>): Promise<Page<D>> {
    const id = this.#prepare(dump);
    const endId = this.#table.require(pageEnd);
    this.#replies.set(endId, pageEnd);
    const entries: Decoded<D['reply']>[] = [];
    return this.#exchanges.start(
      dump.request.name,
      (context) => this.#writer.send<D['request']>(dump.request, { id, client: this.#client, context }, fields),
      (bytes) => {
        if (idOf(bytes) === endId) return { entries, end: decode(pageEnd, bytes) as Page<D>['end'] };
        entries.push(decode<D['reply']>(dump.reply, bytes));
        return undefined;
      },
    );
  }

  /** The farewell queues behind the requests in flight, so they still get their answers. */
  async close(): Promise<void> {
    this.#isClosing = true;
    try {
      await this.call(sockclntDelete, { index: this.#client });
    } catch {
      // VPP also forgets a client whose socket just closes.
    }
    this.socket.destroy();
  }

  /** Returns the request's id, having checked that the exchange is possible. */
  #prepare({ request, reply }: Call | Dump): number {
    if (this.#loss) throw this.#loss;
    const id = this.#table.require(request);
    this.#replies.set(this.#table.require(reply), reply);
    return id;
  }

  #receive(bytes: Buffer): void {
    const id = idOf(bytes);
    const event = this.#events.get(id);
    const context = contextOf(bytes, this.#replies.get(id));
    if (event) this.onEvent(event, decode(event, bytes));
    else if (context !== undefined) this.#exchanges.receive(context, bytes);
  }

  #lose(reason: string): void {
    this.#loss ??= new Error(`Lost the connection to VPP at ${this.path}: ${reason}`);
    this.#exchanges.rejectAll(new UnknownOutcomeError(this.#loss.message));
  }
}
