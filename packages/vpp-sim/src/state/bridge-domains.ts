import { BdFlags, L2PortType } from '@yangcomb/vpp/api';
import { Bitmap } from './bitmap.ts';
import { hardwareOf, type FloodClass, type Interface } from './interfaces.ts';
import { macAddress } from './mac-address.ts';

export interface FibEntry {
  /** Not an `Interface`: the entry outlives it, and then leads to the next one with its index. */
  readonly swIfIndex: number;
  readonly staticMac: boolean;
  readonly filterMac: boolean;
  readonly bviMac: boolean;
}

export interface BridgeDomain {
  readonly id: number;
  readonly slot: number;
  readonly tag: string;
  /** A combination of `BdFlags`. */
  flags: number;
  macAge: number;
  /** With their split-horizon groups, in the order of joining. */
  readonly members: Map<Interface, number>;
  bvi?: Interface;
  /** Gets unknown unicast, and is not a member. */
  uuForwarder?: Interface;
  /** By MAC address. */
  readonly fib: Map<string, FibEntry>;
  /** The MAC addresses for ARP termination, by IP address. */
  readonly neighbors: Map<string, string>;
}

export const maxId = 0xffffff;

const defaultFlags = BdFlags.learn | BdFlags.fwd | BdFlags.flood | BdFlags.uuFlood;
const floodOrder: readonly FloodClass[] = ['bvi', 'normal', 'tunnel', 'none'];

export class BridgeDomains {
  /** By slot. VPP keeps a deleted domain's entries, and the next one in its slot has them. */
  readonly fibs: Map<string, FibEntry>[] = [];
  readonly #byId = new Map<number, BridgeDomain>();
  readonly #byPort = new Map<Interface, BridgeDomain>();
  readonly #slots = new Bitmap();
  /** VPP does not clear the MAC age of a deleted domain, so the next one in its slot starts with it. */
  readonly #leftoverMacAges = new Map<number, number>();
  #seed = 0;

  /** Domain 0 always exists, and drops what enters it. */
  constructor() {
    this.add(0);
  }

  add(id: number, tag = ''): BridgeDomain {
    const slot = this.#slots.lowestFree;
    const macAge = this.#leftoverMacAges.get(slot) ?? 0;
    const fib = (this.fibs[slot] ??= new Map());
    const domain: BridgeDomain = {
      id,
      slot,
      tag,
      flags: defaultFlags,
      macAge,
      fib,
      members: new Map(),
      neighbors: new Map(),
    };
    this.#slots.add(slot);
    this.#byId.set(id, domain);
    return domain;
  }

  get(id: number): BridgeDomain | undefined {
    return this.#byId.get(id);
  }

  all(): BridgeDomain[] {
    return [...this.#byId.values()].sort((a, b) => a.slot - b.slot);
  }

  /** Steps VPP's random number generator, so that a fresh simulator picks the ids that a fresh VPP does. */
  unusedId(): number {
    do this.#seed = (1_664_525 * this.#seed + 1_013_904_223) & maxId;
    while (this.#byId.has(this.#seed));
    return this.#seed;
  }

  delete({ id, slot, macAge }: BridgeDomain): void {
    this.#byId.delete(id);
    this.#slots.delete(slot);
    this.#leftoverMacAges.set(slot, macAge);
  }

  domainOf(port: Interface): BridgeDomain | undefined {
    return this.#byPort.get(port);
  }

  /** `port` must be in no domain. Returns false for a second BVI, which then counts as bridged but is no member. */
  join(port: Interface, domain: BridgeDomain, portType: number, splitHorizonGroup: number): boolean {
    this.#byPort.set(port, domain);
    // VPP takes local0 for the BVI of domain 0.
    if (portType === L2PortType.bvi && (domain.bvi || domain.id === 0)) return false;
    if (portType === L2PortType.uuFwd) domain.uuForwarder = port;
    else domain.members.set(port, splitHorizonGroup);
    if (portType === L2PortType.bvi) {
      domain.bvi = port;
      port.floodClass = 'bvi';
      addOwnEntry(domain, port);
    }
    return true;
  }

  leave(port: Interface): void {
    const domain = this.#byPort.get(port);
    if (!domain) return;
    this.#byPort.delete(port);
    domain.members.delete(port);
    if (domain.uuForwarder === port) domain.uuForwarder = undefined;
    if (domain.bvi === port) {
      domain.bvi = undefined;
      port.floodClass = 'none';
      forget(domain, macOf(port), port.index);
    }
  }

  /** Keeps a BVI's own entry at its address. */
  followMac(port: Interface, former: string): void {
    const domain = this.#byPort.get(port);
    if (domain?.bvi !== port) return;
    forget(domain, former, port.index);
    addOwnEntry(domain, port);
  }
}

const macOf = (port: Interface): string => hardwareOf(port).macAddress ?? macAddress(0, 0);

/** Deletes an entry of the L2 FIB if it leads to `swIfIndex`, for which 0 means any. */
export const forget = ({ fib }: BridgeDomain, mac: string, swIfIndex: number): boolean =>
  (swIfIndex === 0 || fib.get(mac)?.swIfIndex === swIfIndex) && fib.delete(mac);

function addOwnEntry({ fib }: BridgeDomain, bvi: Interface): void {
  fib.set(macOf(bvi), { swIfIndex: bvi.index, staticMac: true, filterMac: false, bviMac: true });
}

/** The members with their split-horizon groups, in the order that VPP reports. */
export function floodList({ members }: BridgeDomain): [Interface, number][] {
  return [...members].sort(([a], [b]) => floodOrder.indexOf(a.floodClass) - floodOrder.indexOf(b.floodClass));
}
