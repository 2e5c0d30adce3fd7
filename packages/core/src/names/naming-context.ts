import { RpcError } from '@yangcomb/data';
import { quote } from '@yangcomb/yang';
import type { NameScope, WritableNames } from './names.ts';
import { Table } from './table.ts';

/** A name and its handle, or without one, a name that was released. */
export interface Binding {
  readonly scope: string;
  readonly name: string;
  readonly handle: number | undefined;
  /** The run of the dataplane that gave out the handle. */
  readonly epoch: string;
}

export interface NamesOptions {
  /** For initializers: binds each name that is given out, and collects those by scope. */
  readonly seen?: Map<string, Set<string>> | undefined;
  /** Takes the way to undo each change. */
  readonly onChange?: (undo: () => void) => void;
}

/** The mappings of every scope. They follow the dataplane call by call, and are saved with the commit. */
export class NamingContext {
  /** By connection, the run of the dataplane that it last reached. */
  readonly epochs = new Map<string, string>();
  private readonly tables = new Map<string, Table>();

  load(bindings: Iterable<Binding>): void {
    for (const { scope, name, handle, epoch } of bindings) {
      const table = this.table(scope);
      table.epoch = epoch;
      table.set(name, handle);
    }
    this.markSaved();
  }

  names(scope: NameScope, { seen, onChange }: NamesOptions = {}): WritableNames {
    const table = this.table(scope.name);
    table.enter(this.epochs.get(scope.connection ?? '') ?? table.epoch);
    const seenHere = seen?.get(scope.name) ?? new Set();
    seen?.set(scope.name, seenHere);

    function set(name: string, handle: number | undefined): void {
      const [old, epoch] = [table.handles.get(name), table.epoch];
      onChange?.(() => table.set(name, table.epoch === epoch ? old : undefined));
      table.set(name, handle);
    }
    function recognize(name: string, handle: number): string {
      if (!seen) return name;
      set(name, handle);
      seenHere.add(name);
      return name;
    }
    function makeUp(handle: number, suggestion: string | undefined): string {
      let name = suggestion && !table.handles.has(suggestion) ? suggestion : `${scope.prefix}${handle}`;
      while (table.handles.has(name)) name += '_';
      return name;
    }
    return {
      find: (name) => table.handles.get(name),
      handleOf: (name) => table.handles.get(name) ?? unbound(name),
      nameOf: (handle, suggestion) => recognize(table.names.get(handle) ?? makeUp(handle, suggestion), handle),
      recognize,
      bind: set,
      release: (name) => set(name, undefined),
    };
  }

  /** Releases the names of objects that the initializers did not find. */
  retain(seen: ReadonlyMap<string, ReadonlySet<string>>): void {
    for (const [scope, names] of seen) {
      const table = this.table(scope);
      for (const name of table.handles.keys()) if (!names.has(name)) table.set(name, undefined);
    }
  }

  scopes(): [scope: string, handles: ReadonlyMap<string, number>][] {
    return [...this.tables]
      .filter(([, { handles }]) => handles.size > 0)
      .map(([scope, { handles }]) => [scope, handles]);
  }

  unsaved(): Binding[] {
    return [...this.tables].flatMap(([scope, { unsaved, handles, epoch }]) =>
      [...unsaved].map((name) => ({ scope, name, handle: handles.get(name), epoch })),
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
