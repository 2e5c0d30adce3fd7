import type { JsonObject } from '@yangcomb/data';
import type { Path } from '@yangcomb/yang';
import type { Awaitable } from './customizers.ts';

/** Who is asking. */
export interface Client {
  readonly user: string;
  /** Such as `restconf` or `netconf`; `agent` for what the agent does by itself. */
  readonly protocol: string;
}

export interface Transaction extends Client {
  /** Each instance of a node that the transaction creates, deletes, or changes anywhere inside. */
  changes<T>(path: Path<T>): { readonly before: T | undefined; readonly after: T | undefined }[];
}

/** Follows each commit that changes something. If one of the first three throws, the commit fails and is undone. */
export interface TransactionHook {
  begin?(transaction: Transaction): Awaitable<void>;
  /** The model and the writers have accepted the change, and nothing has been written. */
  validate?(transaction: Transaction): Awaitable<void>;
  /** The writers have finished, and the change is about to be stored. */
  commit?(transaction: Transaction): Awaitable<void>;
  end?(transaction: Transaction): Awaitable<void>;
  /** Instead of `end`, after a failure has been undone, and after a dry run. */
  abort?(transaction: Transaction): Awaitable<void>;
}

export interface OperationCall extends Client {
  /** A standard operation's name in NETCONF, such as `edit-config`, or for any other, `module:name`. */
  readonly operation: string;
}

/** Stands around every operation of every protocol. */
export interface OperationHook {
  /** Throws to refuse the operation. */
  before?(call: OperationCall): Awaitable<void>;
  /** `error` is undefined after a success. */
  after?(call: OperationCall, error: Error | undefined): Awaitable<void>;
}

/** Runs at start-up if the configuration was stored with a revision of `module` before `to`. Older steps run first. */
export interface Upgrade {
  readonly module: string;
  readonly to: string;
  /** Changes a stored configuration, an RFC 7951 document, in place. Any node may be absent from it. */
  upgrade(configuration: JsonObject): void;
}
