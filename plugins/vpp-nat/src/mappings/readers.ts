import type { ListReaderCustomizer, ReadContext, State } from '@yangcomb/core';
import { tagOf, Vpp } from '@yangcomb/vpp';
import { nat44StaticMappingDump, NatConfigFlags } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { freeIds } from '../free-ids.ts';
import { nat, type MappingEntry } from '../generated/model.ts';
import { configuredInstance, unspecified } from '../nat44.ts';
import { firstForeignIndex, identityOf, insideOf, toEntry, toMapping, type MappingDetails } from './translation.ts';

function indexIn(tag: string): number | undefined {
  const index = Number(/\d+$/.exec(tag)?.[0]);
  return index <= 0xffffffff && tag === tagOf(String(index)) ? index : undefined;
}

/** A mapping has the index in its tag, or else that of the configured entry that it equals, or else one that is free. */
@injectable()
export class MappingReader implements ListReaderCustomizer<MappingEntry> {
  readonly path = nat.instances.instance.mappingTable.mappingEntry;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async list(context: ReadContext): Promise<State<MappingEntry>[]> {
    const configured = configuredInstance(context)?.mappingTable?.mappingEntry ?? [];
    const byIdentity = new Map(configured.map((entry) => [identityOf(toMapping(entry)), entry]));
    const all = await this.vpp.dump(nat44StaticMappingDump);
    const entries = new Map<number, State<MappingEntry>>();
    const others: MappingDetails[] = [];
    for (const mapping of this.select?.(all) ?? all) {
      const entry = byIdentity.get(identityOf(mapping));
      if (entry && (indexIn(mapping.tag) ?? entry.index) === entry.index) entries.set(entry.index, entry);
      else others.push(mapping);
    }

    const taken = new Set([
      ...configured.map(({ index }) => index),
      ...others.flatMap(({ tag }) => indexIn(tag) ?? []),
    ]);
    const [nextOwn, nextForeign] = [freeIds(taken, 1), freeIds(taken, firstForeignIndex)];
    for (const mapping of others) {
      const tagged = indexIn(mapping.tag) ?? nextForeign();
      const index = entries.has(tagged) ? nextOwn() : tagged;
      entries.set(index, toEntry(index, mapping));
    }
    return [...entries.values()];
  }

  protected select?(all: readonly MappingDetails[]): MappingDetails[];
}

@injectable()
@injectFromBase()
export class MappingInitializer extends MappingReader {
  /** Those that the model can describe. One that follows an interface's address is dumped again with that address. */
  protected override select(all: readonly MappingDetails[]): MappingDetails[] {
    const following = new Set(all.filter((each) => each.externalSwIfIndex !== unspecified).map(insideOf));
    return all.filter((each) => (each.flags & ~NatConfigFlags.addrOnly) === 0 && !following.has(insideOf(each)));
  }
}
