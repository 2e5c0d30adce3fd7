import type { Context, Instance, Path, ValueContext } from '@yangcomb/core';
import { IfType } from '@yangcomb/vpp/api';
import type { InterfaceDetails } from '@yangcomb/vpp';
import type { AddressFamily } from './table-references.ts';

export interface Address {
  readonly ip: string;
  readonly prefixLength?: number;
  readonly netmask?: string;
  readonly origin?: string;
}

export interface Neighbor {
  readonly ip: string;
  readonly linkLayerAddress?: string;
  readonly origin?: string;
}

/** A list whose entries have IP configuration: interfaces, or sub-interfaces. */
export interface Holder {
  /** The interface's name, for `InterfaceNames`. */
  nameIn(context: Context): string;
  /** Those of the entry, and of the lists above it. */
  keysIn(context: Context): readonly unknown[];
  /** Throws if this entry cannot have addresses, neighbours or a table. */
  validate?(context: ValueContext): void;
  /** Whether this list is the one in which they are configured for an interface. */
  configures(details: InterfaceDetails): boolean;
}

/** A holder's nodes for one address family. */
export interface FamilyNodes {
  readonly family: AddressFamily;
  readonly address: Path<Address>;
  readonly neighbor: Path<Neighbor>;
  readonly vrfId: Path<number>;
}

export const isSubInterface = ({ type }: InterfaceDetails): boolean => type === IfType.sub;

/** The instance of a node below the holder's entry in which `context` stands. */
export const within = <T>(holder: Holder, path: Path<T>, context: Context, ...keys: unknown[]): Instance<T> => ({
  path,
  keys: [...holder.keysIn(context), ...keys],
});
