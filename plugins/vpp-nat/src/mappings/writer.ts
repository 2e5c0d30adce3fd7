import { RpcError, type Instance, type ValueContext, type WriterCustomizer } from '@yangcomb/core';
import { Retval, tagOf, tolerating, Vpp } from '@yangcomb/vpp';
import { nat44AddDelStaticMappingV2 } from '@yangcomb/vpp/api';
import { requireTable, tableDependency } from '@yangcomb/vpp-interfaces';
import { inject, injectable } from 'inversify';
import { nat, type MappingEntry } from '../generated/model.ts';
import { absent } from '../nat44.ts';
import { firstForeignIndex, identityOf, insideOf, outsideOf, toMapping } from './translation.ts';

/** VPP cannot change a mapping, so there is no `update`. */
@injectable()
export class MappingWriter implements WriterCustomizer<MappingEntry> {
  readonly path = nat.instances.instance.mappingTable.mappingEntry;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  validate(entry: MappingEntry, context: ValueContext): void {
    requireTable('ipv4', toMapping(entry).vrfId, context);
  }

  occupies(entry: MappingEntry): string[] {
    const mapping = toMapping(entry);
    return [insideOf(mapping), outsideOf(mapping)];
  }

  dependsOn({ insideVrfId }: MappingEntry): Instance[] {
    return tableDependency('ipv4', insideVrfId);
  }

  /** A commit may have asked for the very mapping that somebody else has. */
  fingerprint(entry: MappingEntry): string {
    return `${identityOf(toMapping(entry))} ${entry.index >= firstForeignIndex}`;
  }

  async create(entry: MappingEntry): Promise<void> {
    const request = { ...toMapping(entry), tag: tagOf(String(entry.index)), isAdd: true };
    if (await this.vpp.call(nat44AddDelStaticMappingV2, request).catch(tolerating(Retval.VALUE_EXIST))) return;
    throw new RpcError('in-use', 'one of its ends is that of a mapping in VPP that is not configured here');
  }

  async delete(entry: MappingEntry): Promise<void> {
    await this.vpp.call(nat44AddDelStaticMappingV2, { ...toMapping(entry), isAdd: false }).catch(tolerating(...absent));
  }
}
