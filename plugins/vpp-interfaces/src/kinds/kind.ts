import type { Awaitable, Context, Instance, ReadContext, State, WriteContext } from '@yangcomb/core';
import type { InterfaceDetails, InterfaceNames, Vpp } from '@yangcomb/vpp';
import type { Interface } from '../generated/model.ts';

/** An interface that VPP has, and the means to ask more about it. */
export interface Found {
  readonly name: string;
  readonly details: InterfaceDetails;
  readonly vpp: Vpp;
  readonly context: ReadContext | WriteContext;
}

export interface Means {
  readonly vpp: Vpp;
  readonly names: InterfaceNames;
  readonly context: WriteContext;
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
  validate?(configured: Interface, context: Context): void;
  /** What must be written before the interface's entry. */
  dependsOn?(configured: Interface, context: Context): readonly Instance[];
  /** The entry only stands for an interface that another writer sets up and down. */
  readonly isEnabledElsewhere?: boolean;
  /** What an interface can be known by from the first call of its creation on. See `WriterCustomizer`. */
  fingerprint?(configured: Interface): string | string[];
  /** What no other interface can have. See `WriterCustomizer`. */
  occupies?(configured: Interface): readonly string[];
  /** For a type with a leaf for VPP's tag. If that is set, `matches` is all that the interface is known by. */
  readonly usersTag?: (configured: Interface) => string | undefined;
  /** These three are for a type of interface that neither VPP nor the writer of its container makes. */
  create?(configured: Interface, means: Means): Promise<void>;
  delete?(configured: Interface, means: Means): Promise<void>;
  isSameDevice?(before: Interface, after: Interface): boolean;
}

export const noMacAddress = '00:00:00:00:00:00';

export const anotherType = 'VPP has another type of interface under this name';
