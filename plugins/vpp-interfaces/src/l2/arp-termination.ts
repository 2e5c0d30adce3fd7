import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Retval, tolerating, Vpp, type ReplyOf } from '@yangcomb/vpp';
import { bdIpMacAddDel, bdIpMacDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { bridgeDomains, bridgeDomainsState, type ArpTerminationTableEntry as Entry } from '../generated/model.ts';
import { BridgeDomainNames } from './bridge-domain-names.ts';
import { domainTableReader, type DomainTable } from './domain-table-reader.ts';
import { requireSixOctets } from './ports.ts';

const domains = bridgeDomains.bridgeDomain;

@injectable()
export class ArpTerminationWriter implements WriterCustomizer<Entry> {
  readonly path = domains.arpTerminationTable.arpTerminationTableEntry;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(BridgeDomainNames) private readonly names: BridgeDomainNames,
  ) {}

  validate({ physAddress }: Entry): void {
    requireSixOctets(physAddress);
  }

  /** VPP would replace the first answer with the second. */
  occupies({ ipAddress }: Entry, context: ValueContext): string {
    return `the answer for ${ipAddress} in ${JSON.stringify(context.key(domains).name)}`;
  }

  async create({ ipAddress: ip, physAddress: mac }: Entry, context: WriteContext): Promise<void> {
    const { bdId } = await this.names.require(context.key(domains).name, context);
    await this.vpp.call(bdIpMacAddDel, { isAdd: true, entry: { bdId, ip, mac } });
  }

  async delete({ ipAddress: ip, physAddress: mac }: Entry, context: WriteContext): Promise<void> {
    const domain = await this.names.find(context.key(domains).name, context);
    if (!domain) return;
    // That is VPP's word for an entry that it does not have.
    const isGone = tolerating(Retval.UNSPECIFIED);
    await this.vpp.call(bdIpMacAddDel, { isAdd: false, entry: { bdId: domain.bdId, ip, mac } }).catch(isGone);
  }
}

/** VPP keeps the entries while termination is off, but the model has no table then. */
const table: DomainTable<ReplyOf<typeof bdIpMacDump>['entry'], Entry> = {
  dump: async (vpp, bdId) => (await vpp.dump(bdIpMacDump, { bdId })).map(({ entry }) => entry),
  describe: ({ ip, mac }, { details }) =>
    Promise.resolve(details.arpTerm ? { ipAddress: ip, physAddress: mac } : undefined),
};

/** Also the initializer. */
export const arpTerminationReader = domainTableReader(
  domains,
  domains.arpTerminationTable.arpTerminationTableEntry,
  table,
);

export const arpTerminationStateReader = domainTableReader(
  bridgeDomainsState.bridgeDomain,
  bridgeDomainsState.bridgeDomain.arpTerminationTable.arpTerminationTableEntry,
  table,
);
