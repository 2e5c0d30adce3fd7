import type { ListReaderCustomizer, ReadContext, ReaderCustomizer, State } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { bridgeDomains, bridgeDomainsState, type BridgeDomain, type BridgeDomains } from '../generated/model.ts';
import { BridgeDomainNames, type DomainDetails } from './bridge-domain-names.ts';

const toModel = ([name, details]: [string, DomainDetails]): State<BridgeDomain> => ({
  name,
  flood: details.flood,
  forward: details.forward,
  learn: details.learn,
  unknownUnicastFlood: details.uuFlood,
  arpTermination: details.arpTerm,
});

@injectable()
export class BridgeDomainStateReader implements ListReaderCustomizer<BridgeDomain> {
  readonly path = bridgeDomainsState.bridgeDomain;

  constructor(@inject(BridgeDomainNames) private readonly names: BridgeDomainNames) {}

  async list(context: ReadContext): Promise<State<BridgeDomain>[]> {
    return [...(await this.names.list(context))].map(toModel);
  }

  async get({ name }: Pick<BridgeDomain, 'name'>, context: ReadContext): Promise<State<BridgeDomain> | undefined> {
    const details = await this.names.get(name, context);
    return details && toModel([name, details]);
  }
}

/** Also the initializer. It reads the presence container, since a reader inside one is called only if that is set. */
@injectable()
export class BridgeDomainReader implements ReaderCustomizer<BridgeDomains> {
  readonly path = bridgeDomains;

  constructor(@inject(BridgeDomainStateReader) private readonly domains: BridgeDomainStateReader) {}

  async read(context: ReadContext): Promise<State<BridgeDomains> | undefined> {
    const bridgeDomain = await this.domains.list(context);
    return bridgeDomain.length > 0 ? { bridgeDomain } : undefined;
  }
}
