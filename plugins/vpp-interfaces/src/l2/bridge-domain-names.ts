import { at, RpcError, type NameScope, type ReadContext, type WriteContext } from '@yangcomb/core';
import { answersTo, configuredOrInDoubt, nameAll, tagOf, Vpp, type Label, type ReplyOf } from '@yangcomb/vpp';
import { bridgeDomainDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { bridgeDomains } from '../generated/model.ts';
import { sharedInFlight } from './sharing.ts';

export type DomainDetails = ReplyOf<typeof bridgeDomainDump>;

export const domainScope: NameScope = { name: 'bridge-domain-context', prefix: 'bridge-domain-', connection: 'vpp' };

const labelOf = ({ bdId, bdTag }: DomainDetails): Label => ({
  handle: bdId,
  tag: bdTag,
  ownName: `${domainScope.prefix}${bdId}`,
});

/** Between the names of bridge domains and VPP's ids, as `InterfaceNames` is for interfaces. */
@injectable()
export class BridgeDomainNames {
  /** The answer lists every member, so the writers that ask at one time share it. */
  private readonly sharedDump = sharedInFlight((bdId: number) => this.vpp.dump(bridgeDomainDump, { bdId }));

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async find(name: string, context: ReadContext | WriteContext): Promise<DomainDetails | undefined> {
    const bdId = context.names(domainScope).find(name);
    if (bdId === undefined) return undefined;
    const found = await ('cached' in context ? this.vpp.dump(bridgeDomainDump, { bdId }) : this.sharedDump(bdId));
    return found.find((details) => answersTo(name, labelOf(details)));
  }

  async require(name: string, context: WriteContext): Promise<DomainDetails> {
    const details = await this.find(name, context);
    if (!details) throw new RpcError('operation-failed', `VPP no longer has the bridge domain ${JSON.stringify(name)}`);
    return details;
  }

  /** For readers: one domain, whoever made it. */
  async get(name: string, context: ReadContext): Promise<DomainDetails | undefined> {
    return (await this.find(name, context)) ?? (await this.list(context)).get(name);
  }

  list(context: ReadContext): Promise<ReadonlyMap<string, DomainDetails>> {
    const expected = (): string[] =>
      configuredOrInDoubt(at(bridgeDomains), context).flatMap((all) => all.bridgeDomain.map(({ name }) => name));
    return context.cached(this, async () =>
      nameAll(await this.vpp.dump(bridgeDomainDump), labelOf, context.names(domainScope), { expected }),
    );
  }

  /** Those of the names that a domain without our tag can go by. */
  async foreignAmong(names: readonly string[]): Promise<string[]> {
    const suspects = names.filter((name) => name.startsWith(domainScope.prefix));
    if (suspects.length === 0) return [];
    const labels = (await this.vpp.dump(bridgeDomainDump)).map(labelOf);
    return suspects.filter((name) => labels.some((label) => label.tag !== tagOf(name) && answersTo(name, label)));
  }
}
