import type { Instance, State, ValueContext, WriteContext } from '@yangcomb/core';
import { InterfaceNames, Retval, Vpp, VppError, type InterfaceDetails } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';
import { randomInt } from 'node:crypto';
import { interfaces, type Interface } from '../generated/model.ts';
import { requireTable, tableDependency, type AddressFamily } from '../ip/table-references.ts';
import { anotherType, type Found, type InterfaceKind } from './kind.ts';

/** What sets one encapsulation apart. `T` is its container, and `Entry` what its dump gives. */
export interface Encapsulation<T, Entry> {
  readonly type: string;
  readonly deviceType: string;
  readonly container: keyof Interface;
  /** The leaves of the local and the remote end, which have the same names in YANG. */
  readonly ends: readonly [keyof T & string, keyof T & string];
  /** The other leaves that a tunnel needs, and what to say if one is missing. */
  readonly required: readonly (keyof T)[];
  readonly needs: string;
  /** The leaves that name a table of the ends' family. */
  readonly tables: readonly (keyof T)[];
  lookUp(vpp: Vpp, swIfIndex: number, context?: Found['context']): Promise<Entry | undefined>;
  toModel(entry: Entry, vpp: Vpp, context: Found['context']): State<T> | Promise<State<T>>;
  /** False for a tunnel with something that the model has no leaf for. */
  isDescribable(entry: Entry, details: InterfaceDetails, model: State<T>): boolean;
  /** Returns the interface's index. */
  add(vpp: Vpp, tunnel: T): Promise<number>;
  remove(vpp: Vpp, entry: Entry): Promise<unknown>;
}

export const maxVni = 0xffffff;

export const isIpv6 = (address = ''): boolean => address.includes(':');
const isMulticast = (address: string): boolean => /^(22[4-9]\.|23\d\.|ff[\da-f]{2}:)/.test(address);
const isTakenForIpv4 = (address: string): boolean => /^::([\da-f]+:)?[\da-f]*$/.test(address);

const leafOf = (tunnel: unknown, leaf: PropertyKey): unknown =>
  (tunnel as Record<PropertyKey, unknown> | undefined)?.[leaf];

const endsOf = <T>({ ends }: Encapsulation<T, unknown>, tunnel: unknown): string[] =>
  ends.map((leaf) => String(leafOf(tunnel, leaf)));

function requireLeaves<T>({ ends, required, needs }: Encapsulation<T, unknown>, tunnel: unknown): void {
  if ([...ends, ...required].some((leaf) => leafOf(tunnel, leaf) === undefined)) throw new Error(needs);
}

export function tunnelKind<T, Entry>(encapsulation: Encapsulation<T, Entry>): InterfaceKind {
  const { type, deviceType, container, ends, required, tables } = encapsulation;

  const identityOf = (tunnel: unknown): string =>
    JSON.stringify([type, ...[...ends, ...required, ...tables].map((leaf) => leafOf(tunnel, leaf) ?? 0)]);

  async function look({ vpp, details, context }: Found): Promise<{ state?: State<T>; configuration?: State<T> }> {
    const entry = await encapsulation.lookUp(vpp, details.swIfIndex, context);
    if (!entry) return {};
    const state = await encapsulation.toModel(entry, vpp, context);
    const isGroup = endsOf(encapsulation, state).some(isMulticast);
    return !isGroup && encapsulation.isDescribable(entry, details, state) ? { state, configuration: state } : { state };
  }

  return {
    type,

    includes: ({ interfaceDevType }) => interfaceDevType === deviceType,

    read: async (found) => ({ [container]: (await look(found)).state }),

    async initialize(found, configured) {
      const { configuration: tunnel } = await look(found);
      if (!tunnel) return undefined;
      const leftOut = tables.filter(
        (leaf) => leafOf(tunnel, leaf) === 0 && configured && leafOf(configured[container], leaf) === undefined,
      );
      return { [container]: { ...tunnel, ...Object.fromEntries(leftOut.map((leaf) => [leaf, undefined])) } };
    },

    matches: async (found, configured) =>
      identityOf((await look(found)).configuration) === identityOf(configured[container]),

    validate: (configured) => requireLeaves(encapsulation, configured[container]),

    fingerprint: (configured) => identityOf(configured[container]),
  };
}

/** VPP cannot change a tunnel, so there is no `update`. */
@injectable()
export abstract class TunnelWriter<T> {
  readonly before = [interfaces.interface];
  protected abstract readonly encapsulation: Encapsulation<T, unknown>;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate(tunnel: T, context: ValueContext): void {
    requireLeaves(this.encapsulation, tunnel);
    const ends = endsOf(this.encapsulation, tunnel);
    const both = this.encapsulation.ends.join(' and ');
    if (isIpv6(ends[0]) !== isIpv6(ends[1])) throw new Error(`${both} must both be IPv4, or both IPv6`);
    if (ends[0] === ends[1]) throw new Error(`${both} must differ`);
    if (ends.some(isMulticast)) throw new Error(`${both} cannot be multicast groups`);
    if (ends.some(isTakenForIpv4)) throw new Error('VPP would take an address in ::/96 for an IPv4 address');
    this.check?.(tunnel);
    for (const [family, tableId] of this.tablesOf(tunnel)) requireTable(family, tableId, context);
  }

  dependsOn(tunnel: T): Instance[] {
    return this.tablesOf(tunnel).flatMap(([family, tableId]) => tableDependency(family, tableId));
  }

  async create(tunnel: T, context: WriteContext): Promise<void> {
    await this.names.create(context.key(interfaces.interface).name, context, async () => {
      const swIfIndex = await this.encapsulation.add(this.vpp, tunnel);
      context.onFailure(() => this.destroy(swIfIndex));
      return swIfIndex;
    });
  }

  delete(_tunnel: T, context: WriteContext): Promise<void> {
    return this.names.delete(context.key(interfaces.interface).name, context, (index) => this.destroy(index));
  }

  /** Throws to refuse what only this encapsulation cannot do. */
  protected check?(tunnel: T): void;

  /** VPP deletes by the ends, and after a failed undo the configured ones may be another tunnel's. */
  private async destroy(swIfIndex: number): Promise<void> {
    const actual = await this.encapsulation.lookUp(this.vpp, swIfIndex);
    if (!actual) throw new Error(anotherType);
    await this.encapsulation.remove(this.vpp, actual);
  }

  private tablesOf(tunnel: T): [AddressFamily, number | undefined][] {
    const family = endsOf(this.encapsulation, tunnel).some(isIpv6) ? 'ipv6' : 'ipv4';
    return this.encapsulation.tables.map((leaf) => [family, tunnel[leaf] as number | undefined]);
  }
}

/** VPP numbers a tunnel by its slot, and fails again and again if somebody has picked that number for another. */
export async function withFreeInstance(add: (instance: number) => Promise<{ swIfIndex: number }>): Promise<number> {
  const { swIfIndex } = await add(0xffffffff).catch((error: unknown) => {
    if (!(error instanceof VppError && error.retval === Retval.INSTANCE_IN_USE)) throw error;
    return add(randomInt(2 ** 24, 2 ** 31));
  });
  return swIfIndex;
}
