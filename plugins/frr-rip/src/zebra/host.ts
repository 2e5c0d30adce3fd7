import ipaddr from 'ipaddr.js';

export type Family = 'ipv4' | 'ipv6';

/** An entry of `show interface json`. */
export interface Link {
  /** False for one that the kernel has. zebra also lists those that only its configuration names. */
  readonly pseudoInterface?: boolean;
  readonly administrativeStatus: 'up' | 'down';
  /** Absent without link detection. */
  readonly operationalStatus?: 'up' | 'down';
  readonly index: number;
  readonly mtu: number;
  readonly mtu6?: number;
  /** In Mbit/s. */
  readonly speed: number;
  readonly type: string;
  readonly interfaceType: string;
  readonly hardwareAddress?: string;
  /** Both are prefixes. */
  readonly ipAddresses: readonly { readonly address: string; readonly peer?: string }[];
}

const familyOf = (text: string): Family => (text.includes(':') ? 'ipv6' : 'ipv4');

/** `address` may have a length, which does not count. */
export const contains = (prefix: string, address: string): boolean =>
  familyOf(prefix) === familyOf(address) && ipaddr.parse(address.replace(/\/.*/, '')).match(ipaddr.parseCIDR(prefix));

export const addressesOf = (link: Link, family: Family): string[] =>
  link.ipAddresses.map(({ address }) => address).filter((address) => familyOf(address) === family);

export const isUp = (link: Link): boolean => (link.operationalStatus ?? link.administrativeStatus) === 'up';

/** The host's interfaces in the default VRF. */
export class Host {
  readonly links: ReadonlyMap<string, Link>;

  constructor(shown: Readonly<Record<string, Link>>) {
    this.links = new Map(Object.entries(shown).filter(([, link]) => link.pseudoInterface === false));
  }

  /** The interface with the narrowest subnet that holds `address`. */
  interfaceTo(address: string): string | undefined {
    let best: { name: string; length: number } | undefined;
    for (const [name, { ipAddresses }] of this.links) {
      for (const subnet of ipAddresses.map((each) => each.peer ?? each.address)) {
        const length = Number(subnet.split('/')[1]);
        if (length > (best?.length ?? -1) && contains(subnet, address)) best = { name, length };
      }
    }
    return best?.name;
  }
}
