import type { Call, Decoded, Dump, Encodable, Message } from '@yangcomb/vpp/wire';
import type { Dataplane } from './state/dataplane.ts';

/** The sender of a request. */
export interface Client {
  readonly index: number;
  /** Sends an event. */
  send<Event extends Message>(event: Event, fields: Encodable<Event>): void;
  /** Hangs up after the current request has been answered. */
  close(): void;
}

export type Handler<Binding extends Call | Dump, Result> = (
  request: Decoded<Binding['request']>,
  client: Client,
) => Result;

/** Where a feature says how it answers. Fields that an answer omits are zero, so `{}` is a plain success. */
export interface Handlers {
  call<C extends Call>(message: C, handler: Handler<C, Encodable<C['reply']>>): void;
  dump<D extends Dump>(message: D, handler: Handler<D, Iterable<Encodable<D['reply']>>>): void;
  disconnect(handler: (client: Client) => void): void;
}

/** Runs once per start of the simulator. State that no other feature needs lives in its closure. */
export type Feature = (handle: Handlers, dataplane: Dataplane) => void;
