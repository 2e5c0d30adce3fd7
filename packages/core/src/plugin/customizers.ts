import type { Path } from '@yangcomb/yang';
import type { Instance } from '../model/instance.ts';
import type { NameScope, Names, WritableNames } from '../names/names.ts';

export type Awaitable<T> = T | Promise<T>;

/** What a reader returns: any part of `T`. The core checks each value against the model. */
export type State<T> = T extends readonly (infer Entry)[]
  ? readonly State<Entry>[]
  : T extends object
    ? { readonly [Name in keyof T]?: State<T[Name]> | undefined }
    : T;

export interface Context {
  /** The key of the entry of `list` that is being read or written, or that holds what is. */
  key<Key>(list: Path<unknown, readonly [...unknown[], Key]>): Key;
  /**
   * Any part of the configuration, with its defaults. While something is deleted, that is the old configuration.
   * Other calls may get the same object, so do not change it.
   */
  config<T>(instance: Instance<T>): T | undefined;
}

export interface ValueContext extends Context {
  /** The configuration of the container or entry that holds the value. */
  ancestor<T>(path: Path<T>): T;
}

export interface WriteContext extends ValueContext {
  names(scope: NameScope): WritableNames;
  /** For a method that makes several calls: how to take back the one just made, should a later one fail. */
  onFailure(undo: () => Awaitable<unknown>): void;
  /**
   * How to take back this whole call, should it succeed and its commit fail. `undo` is then called in place of the
   * opposite method, so it can restore what this call has found in the dataplane. It must use the context that it gets.
   */
  undoWith(undo: (context: WriteContext) => Awaitable<unknown>): void;
}

export interface ReadContext extends Context {
  names(scope: NameScope): Names;
  /** Calls `load` once per `key` and request, so that readers can share a dump. */
  cached<T>(key: unknown, load: () => T): T;
  /**
   * For an initializer: a part of what each commit was creating that was killed or could not be undone. Ancestors may
   * have only their keys. It tells where to look for an object that the dataplane does not list while it is half made.
   */
  inDoubt<T>(instance: Instance<T>): T[];
}

/**
 * Puts the instances of one schema node into the dataplane. It owns that node, and each descendant in its generated
 * type that has no writer of its own. A method either succeeds or throws and leaves the dataplane as it was.
 *
 * If no initializer reads its node, the core cannot look, and calls `create` or `delete` when it is in doubt. They
 * must then succeed even if the instance is there already, or is gone already.
 */
export interface WriterCustomizer<T> {
  readonly path: Path<T>;
  create(value: T, context: WriteContext): Awaitable<void>;
  delete(value: T, context: WriteContext): Awaitable<void>;
  /** Without it, a changed instance is deleted and created again, and so is all that depends on it. */
  update?(before: T, after: T, context: WriteContext): Awaitable<void>;
  /** Lets `update` decline some changes. */
  canUpdate?(before: T, after: T): boolean;
  /** Throws to refuse a value, before anything is written. */
  validate?(value: T, context: ValueContext): void;
  /** Words for what no two instances can have in the dataplane, such as `the port 4789`. A second one is refused. */
  occupies?(value: T, context: ValueContext): string | readonly string[] | undefined;
  /** What must be written first, besides the ancestors and the targets of leafrefs. It need not exist. */
  dependsOn?(value: T, context: ValueContext): readonly Instance[];
  /**
   * What the dataplane knows an object by, if not by its key. With it, an object that has lost its name, as after a
   * crash in the middle of `create`, is recognised as ours and cleaned up, and somebody else's of the same name is not.
   * Of several, the first is that of the finished object, and the others are those that `create` gives it on the way.
   */
  fingerprint?(value: T, context: ValueContext): string | readonly string[] | undefined;
  /** In one commit, these nodes' instances are created before any of this writer's, and deleted after them. */
  readonly after?: readonly Path[];
  /** The reverse of `after`. An ancestor named here depends on its instance of this node, not the other way round. */
  readonly before?: readonly Path[];
  /**
   * Its instances are deleted after all else is written, so that what referred to one is updated, and not made anew.
   * For a node whose instances depend on nothing and occupy nothing.
   */
  readonly isDeletedLast?: boolean;
  /** Somebody else's objects can be inside an instance, so those of a leftover are not all taken for ours. */
  readonly isShared?: boolean;
  /** Descendants that clients may not set. */
  readonly unsupported?: readonly Path[];
  /** Descendants that the dataplane does not hold, such as a description. A change of one calls no method. */
  readonly storedOnly?: readonly Path[];
}

/** Reads a container, a leaf, or as an array, a leaf-list. It may leave descendants to other readers. */
export interface ReaderCustomizer<T> {
  readonly path: Path<T>;
  read(context: ReadContext): Awaitable<State<T> | readonly State<T>[] | undefined>;
}

export interface ListReaderCustomizer<T, Key = Partial<T>> {
  readonly path: Path<T>;
  list(context: ReadContext): Awaitable<readonly State<T>[]>;
  /** Spares the call of `list` when a client asks for one entry. */
  get?(key: Key, context: ReadContext): Awaitable<State<T> | undefined>;
}

export type Reader = ReaderCustomizer<unknown> | ListReaderCustomizer<unknown, unknown>;

/** Something that lives as long as the agent, such as a listening socket. */
export interface Service {
  start?(): Awaitable<void>;
  /** Also called if `start` has failed. */
  stop?(): Awaitable<void>;
}

/** The link to a dataplane. The core connects, tries again after a failure or a loss, and then reconciles. */
export interface Connection {
  readonly name: string;
  /** False for a part of the dataplane that the settings do without. It is neither connected nor shown as down. */
  readonly isEnabled?: boolean;
  /**
   * Resolves with a text that changes when the dataplane has restarted, such as its process id. Calls `onLost` when
   * the connection has dropped. A `StartupError` means that there is no use in trying again.
   */
  connect(onLost: (reason: Error) => void): Promise<string>;
  close(): Awaitable<void>;
}
