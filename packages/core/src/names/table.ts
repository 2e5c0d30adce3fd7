/** The names and handles of one scope, one to one. */
export class Table {
  readonly handles = new Map<string, number>();
  readonly names = new Map<number, string>();
  readonly unsaved = new Set<string>();
  epoch = '';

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

  /** No handle from another run of the dataplane means anything. */
  enter(epoch: string): void {
    if (epoch !== this.epoch) for (const name of this.handles.keys()) this.set(name, undefined);
    this.epoch = epoch;
  }
}
