import type { Notification, Operation } from '@yangcomb/yang';
import type { NameScope, Names } from '../names/names.ts';
import type { Awaitable, ReadContext, State } from './customizers.ts';
import type { Client } from './hooks.ts';

export interface OperationContext extends ReadContext {
  readonly client: Client;
}

/** Carries out an rpc or an action. The input has been validated and has its defaults; the output is validated too. */
export interface OperationHandler<Input, Output> {
  readonly operation: Operation<Input, Output>;
  invoke(input: Input, context: OperationContext): Awaitable<State<Output>>;
}

/** `keys` are those of the lists that the notification is defined in. */
export type Emit = <T, Keys extends readonly unknown[]>(
  notification: Notification<T, Keys>,
  content: NoInfer<State<T>>,
  ...keys: NoInfer<Keys>
) => void;

export interface ProducerContext {
  readonly emit: Emit;
  names(scope: NameScope): Names;
}

/** A source of notifications. It runs only while somebody listens, and is restarted when a dataplane has reconnected. */
export interface NotificationProducer {
  /** A stream of its own. Its notifications are on `NETCONF` and `honeycomb` in any case. */
  readonly stream?: { readonly name: string; readonly description: string };
  start(context: ProducerContext): Awaitable<void>;
  stop(): Awaitable<void>;
}
