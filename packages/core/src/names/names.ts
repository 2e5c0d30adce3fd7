/** One kind of dataplane object that the configuration knows by name and the dataplane by number. */
export interface NameScope {
  /** Under which the mappings are stored and shown. */
  readonly name: string;
  /** Starts the made-up name of an object that somebody else created. */
  readonly prefix: string;
  /** The name of the connection whose handles these are. They are forgotten when that dataplane restarts. */
  readonly connection?: string;
}

export interface Names {
  find(name: string): number | undefined;
  /** Throws if the name is not bound. */
  handleOf(name: string): number;
  /**
   * The name of a handle. One that has none gets `suggestion` if that is free, or else the scope's prefix and the handle.
   * In an initializer that name is bound, and the scope's names that no initializer has asked for are released.
   */
  nameOf(handle: number, suggestion?: string): string;
  /** In place of `nameOf`, where the dataplane itself keeps the name, as in a tag. Returns `name`. */
  recognize(name: string, handle: number): string;
}

/** What is bound here commits and rolls back with the transaction. */
export interface WritableNames extends Names {
  bind(name: string, handle: number): void;
  release(name: string): void;
}
