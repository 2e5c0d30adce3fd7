import type { NoteName, Saving, Store } from '@yangcomb/core/host';
import type { ChildPath, InstancePath } from '@yangcomb/data';
import type { Schema } from '@yangcomb/yang';
import { formatPath, parsePath } from '../paths.ts';

export const notesOf = (names: readonly NoteName[], text: string | null): Saving['notes'] =>
  Object.fromEntries(names.map((name) => [name, text]));

export interface Shift {
  readonly taken: readonly ChildPath[];
  readonly freed: readonly ChildPath[];
}

/** A set of paths. The store has a note for each, so a commit writes few. */
export class PathNotes {
  private loaded: Map<string, ChildPath> | undefined;

  constructor(
    private readonly prefix: `etcd:${string}:`,
    private readonly store: Store,
    private readonly schema: Schema,
  ) {}

  /** By id. They are read when first needed, which is after the store has opened and may be before any listener starts. */
  get paths(): Map<string, ChildPath> {
    return (this.loaded ??= new Map(this.storedPaths().map((path) => [path.id, path])));
  }

  has({ id }: InstancePath): boolean {
    return this.paths.has(id);
  }

  notesFor({ taken, freed }: Shift): Saving['notes'] {
    const nameOf = (path: ChildPath): NoteName => `${this.prefix}${formatPath(path)}`;
    return { ...notesOf(taken.map(nameOf), ''), ...notesOf(freed.map(nameOf), null) };
  }

  accept({ taken, freed }: Shift): void {
    for (const path of taken) this.paths.set(path.id, path);
    for (const { id } of freed) this.paths.delete(id);
  }

  private storedPaths(): ChildPath[] {
    return this.store.noteNames(this.prefix).flatMap((name) => {
      try {
        return parsePath(name.slice(this.prefix.length), this.schema);
      } catch {
        // The modules no longer have the node, so neither has running.
        return [];
      }
    });
  }
}
