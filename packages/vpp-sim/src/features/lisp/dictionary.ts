import ipaddr from 'ipaddr.js';
import type { Eid, Mapping } from './state.ts';

const textOf = ({ address }: Eid): string => address.prefix ?? address.mac ?? '';

function masked(prefix: string, length: number): string {
  const family = prefix.includes(':') ? ipaddr.IPv6 : ipaddr.IPv4;
  return family.networkAddressFromCIDR(prefix.replace(/\d+$/, String(length))).toString();
}

const lengthOf = (prefix: string): number => Number(prefix.split('/')[1]);

export function normalized(eid: Eid): Eid {
  const { prefix } = eid.address;
  return prefix ? { ...eid, address: { prefix: `${masked(prefix, lengthOf(prefix))}/${lengthOf(prefix)}` } } : eid;
}

/** As in VPP, a prefix is filed under its address, and a search ignores the length of the one that it is given. */
export class Dictionary {
  readonly #byAddress = new Map<string, Mapping>();

  add(mapping: Mapping): void {
    this.#byAddress.set(keyOf(mapping), mapping);
  }

  delete(mapping: Mapping): void {
    this.#byAddress.delete(keyOf(mapping));
  }

  find(vni: number, eid: Eid): Mapping | undefined {
    const { prefix } = normalized(eid).address;
    if (!prefix) return this.#byAddress.get(`${vni} ${textOf(eid)}`);
    for (let length = prefix.includes(':') ? 128 : 32; length >= 0; length--) {
      const found = this.#byAddress.get(`${vni} ${masked(prefix, length)}`);
      if (found && lengthOf(textOf(found.eid)) <= length) return found;
    }
    return undefined;
  }

  exactly(vni: number, eid: Eid): Mapping | undefined {
    const found = this.#byAddress.get(keyOf({ vni, eid: normalized(eid) }));
    return found && textOf(found.eid) === textOf(normalized(eid)) ? found : undefined;
  }
}

const keyOf = ({ vni, eid }: Pick<Mapping, 'vni' | 'eid'>): string => `${vni} ${textOf(eid).replace(/\/.*/, '')}`;
