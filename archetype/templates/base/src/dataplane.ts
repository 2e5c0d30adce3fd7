import { injectable } from 'inversify';
import { EventEmitter } from 'node:events';

/** An element in the dataplane's own terms. */
export interface Item {
  readonly index: number;
  readonly label: string | undefined;
}

/** Keeps items in memory. Replace it with the client of your dataplane. */
@injectable()
export class Dataplane {
  readonly events = new EventEmitter<Record<'added' | 'removed', [index: number]>>();
  private readonly items = new Map<number, Item>();

  add(item: Item): Promise<void> {
    this.items.set(item.index, item);
    this.events.emit('added', item.index);
    return Promise.resolve();
  }

  remove(index: number): Promise<void> {
    this.items.delete(index);
    this.events.emit('removed', index);
    return Promise.resolve();
  }

  list(): Promise<Item[]> {
    return Promise.resolve([...this.items.values()]);
  }
}
