import type { ReadContext, State, WriteContext } from '@yangcomb/core';
import type { InterfaceDetails, Vpp } from '@yangcomb/vpp';
import type { Interface } from '../generated/model.ts';

type Awaitable<T> = T | Promise<T>;

/** An interface that VPP has, and the means to ask more about it. */
export interface Found {
  readonly name: string;
  readonly details: InterfaceDetails;
  readonly vpp: Vpp;
  readonly context: ReadContext | WriteContext;
}

/** What sets one type of interface apart, besides the writer of its container. */
export interface InterfaceKind {
  /** The identity in the interface's `type`. */
  readonly type: string;
  includes(details: InterfaceDetails): boolean;
  /** Its own container, as state. */
  read(found: Found): Awaitable<State<Interface>>;
  /** The same as configuration, without what `configured` leaves to VPP. Undefined if no configuration could make it. */
  initialize(found: Found, configured: Interface | undefined): Awaitable<State<Interface> | undefined>;
  /** Whether an interface without our tag is the one that is configured. */
  matches(found: Found, configured: Interface): Awaitable<boolean>;
  /** Throws if the interface lacks what it takes to create it. */
  validate?(configured: Interface): void;
  /** What an interface can be known by from the first call of its creation on. */
  fingerprint?(configured: Interface): string;
}

export const noMacAddress = '00:00:00:00:00:00';
