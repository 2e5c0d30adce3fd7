import { IpNeighborFlags } from '@yangcomb/vpp/api';
import { EventEmitter } from 'node:events';
import type { Interface, Interfaces } from './interfaces.ts';
import type { Family, Table, Tables } from './tables.ts';

export interface Neighbor {
  readonly macAddress: string;
  readonly flags: number;
}

export const isStatic = ({ flags }: Neighbor): boolean => (flags & IpNeighborFlags.static) !== 0;

/** What an interface has of one address family. */
export interface Link {
  table: Table;
  /** With their prefix lengths, oldest first. */
  readonly addresses: string[];
  /** By address. */
  readonly neighbors: Map<string, Neighbor>;
  /** For IPv6: one for each address, and for each request to enable it. The link is enabled while it has any. */
  locks: number;
  linkLocal?: string | undefined;
}

export class Links extends EventEmitter<{ ip6Disabled: [Interface] }> {
  readonly #links = { ip4: new Map<Interface, Link>(), ip6: new Map<Interface, Link>() };

  constructor(
    interfaces: Interfaces,
    private readonly tables: Tables,
  ) {
    super();
    interfaces.on('deleted', (port) => {
      for (const links of Object.values(this.#links)) {
        const link = links.get(port);
        if (link) tables.unlock(link.table, link);
        links.delete(port);
      }
    });
  }

  of(port: Interface, family: Family): Link {
    let link = this.#links[family].get(port);
    if (!link) {
      link = { table: this.tables.lock(family, 0, this.tables), addresses: [], neighbors: new Map(), locks: 0 };
      this.#links[family].set(port, link);
    }
    return link;
  }

  /** Those that have ever been asked for, which includes all that have an address or a neighbour. */
  in(table: Table): [Interface, Link][] {
    return [...this.#links[table.family]].filter(([, link]) => link.table === table);
  }

  bind(link: Link, table: Table): void {
    if (link.table === table) return;
    this.tables.unlock(link.table, link);
    link.table = this.tables.lock(table.family, table.id, link);
  }
}
