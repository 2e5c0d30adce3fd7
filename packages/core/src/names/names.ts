/** One kind of dataplane object that the configuration knows by name and the dataplane by number. */
export interface NameScope {
  /** Under which the mappings are stored and shown. */
  readonly name: string;
  /** Starts the made-up name of an object that somebody else created. */
  readonly prefix: string;
}

export interface Names {
  find(name: string): number | undefined;
  /** Throws if the name is not bound. */
  handleOf(name: string): number;
  /**
   * The name of a handle. One that has none gets `suggestion` if that is free, or else the scope's prefix and the handle.
   * In an initializer, that name is bound.
   */
  nameOf(handle: number, suggestion?: string): string;
}

/** What is bound here commits and rolls back with the transaction. */
export interface WritableNames extends Names {
  bind(name: string, handle: number): void;
  release(name: string): void;
}
