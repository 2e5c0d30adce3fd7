import { RpcError, type ChildPath } from '@yangcomb/data';
import type { Subject } from './subject.ts';

/**
 * Which instance has what only one can have. The dataplane cannot be left to refuse a second: while the first is
 * waiting to be restored it would not, and the configuration could then never be carried out.
 */
export class Occupancy {
  private readonly holders = new Map<string, ChildPath>();
  private readonly places = new Map<string, string[]>();

  /** Throws if a place of `subject` is in `taken`, or is held by an instance that `stays`. Otherwise adds them. */
  request(subject: Subject, taken: Map<string, ChildPath>, stays: (holder: ChildPath) => boolean): void {
    const places = subject.writer.customizer.occupies?.(subject.value, subject.context) ?? [];
    for (const place of typeof places === 'string' ? [places] : new Set(places)) {
      const holder = this.holders.get(place);
      const rival = taken.get(place) ?? (holder && stays(holder) ? holder : undefined);
      if (rival) throw new RpcError('in-use', `${place} is taken by ${rival.toString()}`, { mentions: [rival] });
      taken.set(place, subject.path);
    }
  }

  /** The instances with these ids leave their places, and then the `taken` ones are occupied. */
  move(ids: readonly string[], taken: ReadonlyMap<string, ChildPath>): void {
    for (const id of ids) {
      for (const place of this.places.get(id) ?? []) this.holders.delete(place);
      this.places.delete(id);
    }
    for (const [place, path] of taken) {
      this.holders.set(place, path);
      this.places.set(path.id, this.places.get(path.id)?.concat(place) ?? [place]);
    }
  }
}
