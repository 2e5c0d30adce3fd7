import { RpcError } from '@yangcomb/data';
import { quote } from '@yangcomb/yang';
import type { NameScope, WritableNames } from './names.ts';

/** A name and its handle, or without one, a name that was released. */
export interface Binding {
  readonly scope: string;
  readonly name: string;
  readonly handle: number | undefined;
}

/** Names and handles, one to one. */
class Table {
  readonly handles = new Map<string, number>();
  readonly names = new Map<number, string>();
  readonly unsaved = new Set<string>();

  set(name: string, handle: number | undefined): void {
    const old = this.handles.get(name);
    if (old === handle) return;
    // The dataplane has given the handle to a new object, so the one that had it is gone.
    const usurped = handle === undefined ? undefined : this.names.get(handle);
    if (usurped !== undefined) this.set(usurped, undefined);

    this.unsaved.add(name);
    this.handles.delete(name);
    if (old !== undefined) this.names.delete(old);
    if (handle === undefined) return;
    this.handles.set(name, handle);
    this.names.set(handle, name);
  }
}

export interface NamesOptions {
  /** Binds each name that is made up. */
  readonly adopt?: boolean;
  /** Takes the way to undo each change. */
  readonly onChange?: (undo: () => void) => void;
}

/** The mappings of every scope. They follow the dataplane call by call, and are saved with the commit. */
export class NamingContext {
  private readonly tables = new Map<string, Table>();

  load(bindings: Iterable<Binding>): void {
    for (const { scope, name, handle } of bindings) this.table(scope).set(name, handle);
    this.markSaved();
  }

  names(scope: NameScope, { adopt = false, onChange }: NamesOptions = {}): WritableNames {
    const table = this.table(scope.name);
    function set(name: string, handle: number | undefined): void {
      const old = table.handles.get(name);
      onChange?.(() => table.set(name, old));
      table.set(name, handle);
    }
    function makeUp(handle: number, suggestion: string | undefined): string {
      let name = suggestion && !table.handles.has(suggestion) ? suggestion : `${scope.prefix}${handle}`;
      while (table.handles.has(name)) name += '_';
      if (adopt) set(name, handle);
      return name;
    }
    return {
      find: (name) => table.handles.get(name),
      handleOf: (name) => table.handles.get(name) ?? unbound(name),
      nameOf: (handle, suggestion) => table.names.get(handle) ?? makeUp(handle, suggestion),
      bind: set,
      release: (name) => set(name, undefined),
    };
  }

  scopes(): [scope: string, handles: ReadonlyMap<string, number>][] {
    return [...this.tables]
      .filter(([, { handles }]) => handles.size > 0)
      .map(([scope, { handles }]) => [scope, handles]);
  }

  unsaved(): Binding[] {
    return [...this.tables].flatMap(([scope, { unsaved, handles }]) =>
      [...unsaved].map((name) => ({ scope, name, handle: handles.get(name) })),
    );
  }

  markSaved(): void {
    for (const { unsaved } of this.tables.values()) unsaved.clear();
  }

  private table(scope: string): Table {
    const table = this.tables.get(scope) ?? new Table();
    this.tables.set(scope, table);
    return table;
  }
}

function unbound(name: string): never {
  throw new RpcError('operation-failed', `${quote(name)} is not in the dataplane`);
}
