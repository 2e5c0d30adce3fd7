import type { InstancePath } from './path.ts';

/** RFC 6241 appendix A */
export type ErrorTag =
  | 'in-use'
  | 'invalid-value'
  | 'too-big'
  | 'missing-attribute'
  | 'bad-attribute'
  | 'unknown-attribute'
  | 'missing-element'
  | 'bad-element'
  | 'unknown-element'
  | 'unknown-namespace'
  | 'access-denied'
  | 'lock-denied'
  | 'resource-denied'
  | 'rollback-failed'
  | 'data-exists'
  | 'data-missing'
  | 'operation-not-supported'
  | 'operation-failed'
  | 'malformed-message';

export interface RpcErrorOptions {
  readonly path?: InstancePath | undefined;
  readonly appTag?: string | undefined;
  /** The layer at fault; `application` by default. */
  readonly type?: 'transport' | 'rpc' | 'protocol' | 'application';
  /** The members of `error-info`, such as `bad-element`. */
  readonly info?: Readonly<Record<string, string>> | undefined;
  /** More errors of the same request. */
  readonly related?: readonly RpcError[];
  /** Other instances that the message names. A user who may not read one of them does not get that message. */
  readonly mentions?: readonly InstancePath[];
  readonly cause?: unknown;
}

/** Why a request is refused, in the terms of RFC 6241's `<rpc-error>`. Each protocol renders it in its own way. */
export class RpcError extends Error {
  override readonly name = 'RpcError';
  readonly path: InstancePath | undefined;
  readonly appTag: string | undefined;
  readonly type: NonNullable<RpcErrorOptions['type']>;
  readonly info: RpcErrorOptions['info'];
  readonly related: readonly RpcError[];
  readonly mentions: readonly InstancePath[];

  constructor(
    readonly tag: ErrorTag,
    message: string,
    options: RpcErrorOptions = {},
  ) {
    super(message, 'cause' in options ? { cause: options.cause } : {});
    this.path = options.path;
    this.appTag = options.appTag;
    this.type = options.type ?? 'application';
    this.info = options.info;
    this.related = options.related ?? [];
    this.mentions = options.mentions ?? [];
  }

  /** A copy with some options changed. */
  with(options: RpcErrorOptions): RpcError {
    const { path, appTag, type, info, related, mentions, cause } = this;
    return new RpcError(this.tag, this.message, { path, appTag, type, info, related, mentions, cause, ...options });
  }

  /** The path and the message, for a log or a terminal. */
  describe(): string {
    return this.path?.isChild() ? `${this.path.toString()}: ${this.message}` : this.message;
  }
}

export const malformed = (message: string): RpcError => new RpcError('malformed-message', message, { type: 'rpc' });
