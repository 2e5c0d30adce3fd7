import { Retval } from '@yangcomb/vpp';
import { type Interface, type Interfaces, unspecified } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';
import type { Table, Tables } from '../../state/tables.ts';

export interface Reply {
  readonly retval: number;
  readonly swIfIndex: number;
}

interface Entry<Details> {
  /** What no two can share. */
  readonly key: string;
  readonly port: Interface;
  /** What the dump says. */
  readonly details: Details;
  /** The number in its name, where no two can share that either. */
  readonly instance?: number;
  /** A table that it keeps from being freed. */
  readonly table?: Table | undefined;
}

type Stored<Details> = Entry<Details> & { readonly slot: number };

export const refusal = (retval: number): Reply => ({ retval, swIfIndex: unspecified });

/** The interfaces of one type. */
export class Registry<Details> {
  readonly #slots = new Pool<Stored<Details>>();
  readonly #byKey = new Map<string, Stored<Details>>();
  readonly #byIndex = new Map<number, Stored<Details>>();
  readonly #instances = new Set<number | undefined>();

  constructor(
    private readonly interfaces: Interfaces,
    private readonly tables: Tables,
  ) {}

  get nextSlot(): number {
    return this.#slots.nextIndex;
  }

  /** The number that a new one would get. Undefined if that is taken. */
  instanceFor(requested: number): number | undefined {
    const instance = requested === unspecified ? this.nextSlot : requested;
    return this.#instances.has(instance) ? undefined : instance;
  }

  get(key: string): Stored<Details> | undefined {
    return this.#byKey.get(key);
  }

  add(entry: Entry<Details>): Reply {
    const stored = { ...entry, slot: this.nextSlot };
    this.#slots.add(stored);
    this.#byKey.set(entry.key, stored);
    this.#byIndex.set(entry.port.index, stored);
    this.#instances.add(entry.instance);
    if (entry.table) this.tables.lock(entry.table.family, entry.table.id, entry.port);
    return { retval: 0, swIfIndex: entry.port.index };
  }

  /** Also deletes its interface. */
  delete({ slot, key, port, instance, table }: Stored<Details>): Reply {
    this.#slots.delete(slot);
    this.#byKey.delete(key);
    this.#byIndex.delete(port.index);
    this.#instances.delete(instance);
    this.interfaces.delete(port);
    if (table) this.tables.unlock(table, port);
    return { retval: 0, swIfIndex: port.index };
  }

  deleteAt(swIfIndex: number): Reply {
    const entry = this.#byIndex.get(swIfIndex);
    return entry ? this.delete(entry) : refusal(Retval.INVALID_SW_IF_INDEX);
  }

  dump(swIfIndex = unspecified): Details[] {
    const selected = swIfIndex === unspecified ? this.#slots.all() : [this.#byIndex.get(swIfIndex)];
    return selected.flatMap((entry) => entry?.details ?? []);
  }
}
