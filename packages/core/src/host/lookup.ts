import type { ServiceIdentifier } from 'inversify';

/** Gets what a module binds, at the time of the call. */
export type Lookup = <T>(identifier: ServiceIdentifier<T>) => T;

/** For a customizer that needs `Datastore` or the like: those are made from the customizers, so it cannot inject them. */
export const Lookup: ServiceIdentifier<Lookup> = Symbol('lookup');
