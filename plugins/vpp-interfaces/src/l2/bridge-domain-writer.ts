import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { digestOf, nameInUse, tagOf, Vpp } from '@yangcomb/vpp';
import { BdFlags, bridgeDomainAddDelV2, bridgeFlags, l2FibTableDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { bridgeDomains, type BridgeDomain } from '../generated/model.ts';
import { BridgeDomainNames, domainScope } from './bridge-domain-names.ts';
import { removeFibEntry } from './l2-fib-writer.ts';

/** VPP then picks an id that is free, so no other client can take it in between. */
const anyId = 0xffffffff;

const flagsOf = ({ flood, forward, learn, unknownUnicastFlood, arpTermination }: BridgeDomain): number =>
  (flood ? BdFlags.flood : 0) |
  (forward ? BdFlags.fwd : 0) |
  (learn ? BdFlags.learn : 0) |
  (unknownUnicastFlood ? BdFlags.uuFlood : 0) |
  (arpTermination ? BdFlags.arpTerm : 0);

@injectable()
export class BridgeDomainWriter implements WriterCustomizer<BridgeDomain> {
  readonly path = bridgeDomains.bridgeDomain;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(BridgeDomainNames) private readonly names: BridgeDomainNames,
  ) {}

  fingerprint({ name }: BridgeDomain): string {
    return digestOf(name);
  }

  async create(domain: BridgeDomain, context: WriteContext, id = anyId): Promise<void> {
    const { name, flood, forward, learn, unknownUnicastFlood: uuFlood, arpTermination: arpTerm } = domain;
    if (await this.names.find(name, context)) throw nameInUse(name);
    const request = { bdId: id, bdTag: tagOf(name) };
    const { bdId } = await this.vpp.call(bridgeDomainAddDelV2, { ...request, flood, forward, learn, uuFlood, arpTerm });
    context.names(domainScope).bind(name, bdId);
    if (id !== anyId) return;
    context.onFailure(() => this.vpp.call(bridgeDomainAddDelV2, { bdId, isAdd: false }));
    // A new domain has the L2 FIB entries of the last one that was deleted with some.
    for (const { mac } of await this.vpp.dump(l2FibTableDump, { bdId })) await removeFibEntry(this.vpp, bdId, mac);
  }

  async update(before: BridgeDomain, after: BridgeDomain, context: WriteContext): Promise<void> {
    const { bdId } = await this.names.require(after.name, context);
    const changed = flagsOf(before) ^ flagsOf(after);
    for (const isSet of [true, false]) {
      const flags = changed & flagsOf(isSet ? after : before);
      if (flags === 0) continue;
      await this.vpp.call(bridgeFlags, { bdId, flags, isSet });
      context.onFailure(() => this.vpp.call(bridgeFlags, { bdId, flags, isSet: !isSet }));
    }
  }

  async delete(domain: BridgeDomain, context: WriteContext): Promise<void> {
    const details = await this.names.find(domain.name, context);
    if (details) {
      await this.vpp.call(bridgeDomainAddDelV2, { bdId: details.bdId, isAdd: false });
      context.undoWith((undo) => this.create(domain, undo, details.bdId));
    }
    context.names(domainScope).release(domain.name);
  }
}
