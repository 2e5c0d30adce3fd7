import type { Awaitable, ReadContext, WriteContext } from '@yangcomb/core';

/** A type of `control-plane-protocol`. Its plugin binds one, and has the customizers for the nodes inside an instance. */
export abstract class ProtocolType {
  /** As `module:name`. */
  abstract readonly identity: string;
  /** The names of the instances that the dataplane has. Only in those are the plugin's readers and initializers called. */
  abstract instances(context: ReadContext): Awaitable<readonly string[]>;
  /** Spares the call of `instances` when a client asks for one. */
  has?(name: string, context: ReadContext): Awaitable<boolean>;
  /** For a dataplane that has instances itself. Called before the writers of the nodes inside one. */
  create?(context: WriteContext): Awaitable<void>;
  delete?(context: WriteContext): Awaitable<void>;
  /** As a writer's, for a dataplane that does not keep the names of its instances. */
  fingerprint?(): string;
}

/** A plugin that binds one also lists the unicast routing module of each address family that its RIBs have. */
export abstract class RibProvider {
  abstract ribs(context: ReadContext): Awaitable<readonly Rib[]>;
  /** The names of the interfaces that are used for routing. */
  abstract interfaces(context: ReadContext): Awaitable<readonly string[]>;
}

export interface Rib {
  /** No two providers may use the same. */
  readonly name: string;
  readonly family: 'ipv4' | 'ipv6';
  readonly isDefault: boolean;
  routes(): Awaitable<readonly RibRoute[]>;
  /** The route that a packet for `address` takes. */
  activeRoute(address: string): Awaitable<RibRoute | undefined>;
}

export interface RibRoute {
  readonly prefix: string;
  /** An identity that is derived from `routing-protocol`. */
  readonly sourceProtocol: string;
  readonly preference?: number | undefined;
  readonly isActive: boolean;
  readonly nextHop:
    | { readonly special: 'blackhole' | 'unreachable' | 'prohibit' | 'receive' }
    | { readonly lookupRib: string }
    | { readonly hops: readonly RibHop[] };
}

export interface RibHop {
  readonly interface?: string | undefined;
  readonly address?: string | undefined;
  readonly weight?: number | undefined;
}
