import { at } from '@yangcomb/core';
import { entryOf, type ReplyOf } from '@yangcomb/vpp';
import { l2FibTableDump, swInterfaceDump } from '@yangcomb/vpp/api';
import { bridgeDomains, bridgeDomainsState, v3poIdentities, type L2FibEntry } from '../generated/model.ts';
import { domainTableReader, type DomainTable, type FoundDomain } from './domain-table-reader.ts';
import { macOf, portNameOf } from './ports.ts';

type Row = ReplyOf<typeof l2FibTableDump>;

const domains = bridgeDomains.bridgeDomain;
const entries = domains.l2FibTable.l2FibEntry;

async function toModel(row: Row, { interfaceNames, context }: FoundDomain): Promise<L2FibEntry> {
  const entry = { physAddress: row.mac, staticConfig: row.staticMac };
  if (row.filterMac) return { ...entry, action: v3poIdentities.l2FibFilter };
  const outgoingInterface = await portNameOf(row.swIfIndex, interfaceNames, context);
  return { ...entry, action: v3poIdentities.l2FibForward, outgoingInterface };
}

const state: DomainTable<Row, L2FibEntry> = {
  dump: (vpp, bdId) => vpp.dump(l2FibTableDump, { bdId }),
  describe: async (row, domain) => ({
    ...(await toModel(row, domain)),
    bridgedVirtualInterface: row.filterMac ? undefined : row.bviMac,
  }),
};

const isBvisOwn = async ({ bviMac, mac, swIfIndex }: Row, { vpp, context }: FoundDomain): Promise<boolean> =>
  bviMac && mac === (await macOf(await entryOf(vpp, swInterfaceDump, swIfIndex, context), vpp, context));

function canBeLearned({ swIfIndex }: Row, { details, context }: FoundDomain): boolean {
  const members = context.cached(details, () => new Set(details.swIfDetails.map((member) => member.swIfIndex)));
  return details.learn && members.has(swIfIndex);
}

/** VPP does not tell a learned entry from one that was added as not static, so the configuration has to. */
const configuration: DomainTable<Row, L2FibEntry> = {
  ...state,
  async describe(row, domain) {
    const configured = domain.context.config(at(entries, { name: domain.name }, { physAddress: row.mac }));
    if (row.filterMac && configured?.action === v3poIdentities.l2FibFilter) return configured;
    if (row.staticMac) return (await isBvisOwn(row, domain)) ? undefined : toModel(row, domain);
    const mayMove = configured?.action === v3poIdentities.l2FibForward && !configured.staticConfig;
    return mayMove && canBeLearned(row, domain) ? configured : configured && toModel(row, domain);
  },
};

export const l2FibReaders = [
  domainTableReader(domains, entries, state),
  domainTableReader(bridgeDomainsState.bridgeDomain, bridgeDomainsState.bridgeDomain.l2FibTable.l2FibEntry, state),
];

export const l2FibInitializer = domainTableReader(domains, entries, configuration);
