import { sockclntCreate } from '@yangcomb/vpp/api';
import { contextOf, decode, idOf } from '@yangcomb/vpp/wire';
import type { Call, Decoded, Dump, Encodable, Message } from '@yangcomb/vpp/wire';
import type { Client, Handler, Handlers } from './feature.ts';

interface Route {
  readonly binding: Call | Dump;
  readonly handler: Handler<Call, Iterable<object>>;
}

/** What to send back for one request. */
export interface Answer {
  readonly message: Message;
  readonly context: number | undefined;
  readonly replies: Iterable<object>;
  /** Follows the replies to a paged dump, which all go on one page. */
  readonly pageEnd?: Message;
}

/** The id of `sockclnt_create`, which clients know in advance. That of its reply is the next. */
const firstId = 15;

/** Numbers the messages that features handle, and passes each request to its handler. */
export class Dispatcher implements Handlers {
  /** By name and CRC, since a plugin may have a binding of its own for a message that we know. */
  readonly #ids = new Map<string, number>();
  readonly #routes = new Map<number, Route>();
  readonly #disconnectHandlers: ((client: Client) => void)[] = [];

  constructor() {
    this.call(sockclntCreate, (_request, client) => ({
      index: client.index,
      messageTable: [...this.#ids].map(([name, index]) => ({ name, index })),
    }));
  }

  call<C extends Call>(message: C, handler: Handler<C, Encodable<C['reply']>>): void {
    this.#route(message, (request, client) => [handler(request as Decoded<C['request']>, client)]);
    for (const event of message.events) this.idOf(event);
  }

  dump<D extends Dump>(message: D, handler: Handler<D, Iterable<Encodable<D['reply']>>>): void {
    this.#route(message, (request, client) => handler(request as Decoded<D['request']>, client));
    if (message.pageEnd) this.idOf(message.pageEnd);
  }

  disconnect(handler: (client: Client) => void): void {
    this.#disconnectHandlers.push(handler);
  }

  forget(client: Client): void {
    for (const handler of this.#disconnectHandlers) handler(client);
  }

  /** Gives the message the next id if it has none. */
  idOf({ name, crc }: Message): number {
    const key = `${name}_${crc}`;
    const id = this.#ids.get(key) ?? firstId + this.#ids.size;
    this.#ids.set(key, id);
    return id;
  }

  /** Like VPP, it ignores a message that it does not know or that is cut short. */
  answer(bytes: Buffer, client: Client): Answer | undefined {
    const route = this.#routes.get(idOf(bytes));
    if (!route) return undefined;
    const { request, reply } = route.binding;
    let fields: unknown;
    try {
      fields = decode(request, bytes);
    } catch {
      return undefined;
    }
    const pageEnd = route.binding.kind === 'dump' ? route.binding.pageEnd : undefined;
    return { message: reply, context: contextOf(bytes, request), replies: route.handler(fields, client), pageEnd };
  }

  #route(binding: Call | Dump, handler: Route['handler']): void {
    this.#routes.set(this.idOf(binding.request), { binding, handler });
    this.idOf(binding.reply);
  }
}
