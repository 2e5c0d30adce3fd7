import type { Context, WriterCustomizer } from '@yangcomb/core';
import type { Newable } from 'inversify';
import { lisp } from './generated/model.ts';

export const features = lisp.lispFeatureData;
export const vniTable = features.eidTable.vniTable;

/** The two halves of a virtual network have the same mappings, but for the kind of EID. */
export const subtables = [
  { path: vniTable.vrfSubtable, isL2: false },
  { path: vniTable.bridgeDomainSubtable, isL2: true },
] as const;

export type Subtable = (typeof subtables)[number];

export type WriterClass<T> = Newable<WriterCustomizer<T>>;

export const vniOf = (context: Context): number => context.key(vniTable).virtualNetworkIdentifier;
