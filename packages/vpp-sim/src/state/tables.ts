import { EventEmitter } from 'node:events';
import { Pool } from './pool.ts';

export type Family = 'ip4' | 'ip6';

export const families: readonly Family[] = ['ip4', 'ip6'];

export const familyOf = (isIp6: boolean): Family => (isIp6 ? 'ip6' : 'ip4');

export interface Table {
  readonly family: Family;
  readonly id: number;
  /** VPP's `fib_index`. */
  readonly index: number;
  readonly name: string;
  /** A table lasts as long as something holds it, which may be after its deletion. */
  readonly holders: Set<unknown>;
}

const defaultName = (family: Family, id: number): string => `${family === 'ip4' ? 'ipv4' : 'ipv6'}-VRF:${id}`;

/** The unicast routing tables. */
export class Tables extends EventEmitter<Record<'added' | 'deleted', [Table]>> {
  readonly #pools = { ip4: new Pool<Table>(), ip6: new Pool<Table>() };
  readonly #byId = { ip4: new Map<number, Table>(), ip6: new Map<number, Table>() };

  constructor() {
    super();
    for (const family of families) this.lock(family, 0, this);
  }

  get(family: Family, id: number): Table | undefined {
    return this.#byId[family].get(id);
  }

  all(): Table[] {
    return families.flatMap((family) => this.#pools[family].all());
  }

  /** Creates the table if there is none. Only then does `name` count. */
  lock(family: Family, id: number, holder: unknown, name = ''): Table {
    const table = this.get(family, id) ?? this.#add(family, id, name || defaultName(family, id));
    table.holders.add(holder);
    return table;
  }

  unlock(table: Table, holder: unknown): void {
    if (!table.holders.delete(holder) || table.holders.size > 0) return;
    this.#pools[table.family].delete(table.index);
    this.#byId[table.family].delete(table.id);
    this.emit('deleted', table);
  }

  #add(family: Family, id: number, name: string): Table {
    const table = { family, id, index: this.#pools[family].nextIndex, name, holders: new Set() };
    this.#pools[family].add(table);
    this.#byId[family].set(id, table);
    this.emit('added', table);
    return table;
  }
}
