import { BdFlags, L2PortType } from '@yangcomb/vpp/api';
import { Bitmap } from './bitmap.ts';
import type { FloodClass, Interface } from './interfaces.ts';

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
}

export const maxId = 0xffffff;

const defaultFlags = BdFlags.learn | BdFlags.fwd | BdFlags.flood | BdFlags.uuFlood;
const floodOrder: readonly FloodClass[] = ['bvi', 'normal', 'tunnel', 'none'];

export class BridgeDomains {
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
    const domain = { id, slot, tag, flags: defaultFlags, macAge, members: new Map<Interface, number>() };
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

  /** `port` must be in no domain. */
  join(port: Interface, domain: BridgeDomain, portType: number, splitHorizonGroup: number): void {
    this.#byPort.set(port, domain);
    if (portType === L2PortType.uuFwd) domain.uuForwarder = port;
    else domain.members.set(port, splitHorizonGroup);
    if (portType === L2PortType.bvi) {
      domain.bvi = port;
      port.floodClass = 'bvi';
    }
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
    }
  }
}

/** The members with their split-horizon groups, in the order that VPP reports. */
export function floodList({ members }: BridgeDomain): [Interface, number][] {
  return [...members].sort(([a], [b]) => floodOrder.indexOf(a.floodClass) - floodOrder.indexOf(b.floodClass));
}
