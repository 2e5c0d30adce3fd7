import { at, type ListReaderCustomizer, type ReadContext, type ReaderCustomizer, type State } from '@yangcomb/core';
import { inject, injectable, injectFromBase } from 'inversify';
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
  readonly path: ListReaderCustomizer<BridgeDomain>['path'] = bridgeDomainsState.bridgeDomain;

  constructor(@inject(BridgeDomainNames) private readonly names: BridgeDomainNames) {}

  async list(context: ReadContext): Promise<State<BridgeDomain>[]> {
    return [...(await this.names.list(context))].map(toModel);
  }

  async get({ name }: Pick<BridgeDomain, 'name'>, context: ReadContext): Promise<State<BridgeDomain> | undefined> {
    const details = await this.names.get(name, context);
    return details && toModel([name, details]);
  }
}

@injectable()
@injectFromBase()
export class BridgeDomainReader extends BridgeDomainStateReader {
  override readonly path = bridgeDomains.bridgeDomain;
}

/** A reader inside a presence container is called only if that is there. VPP has no such thing apart from domains. */
@injectable()
export class BridgeDomainsReader implements ReaderCustomizer<BridgeDomains> {
  readonly path = bridgeDomains;

  constructor(@inject(BridgeDomainNames) private readonly names: BridgeDomainNames) {}

  async read(context: ReadContext): Promise<State<BridgeDomains> | undefined> {
    return context.config(at(this.path)) || (await this.names.list(context)).size > 0 ? {} : undefined;
  }
}

@injectable()
export class BridgeDomainsInitializer implements ReaderCustomizer<BridgeDomains> {
  readonly path = bridgeDomains;

  constructor(@inject(BridgeDomainStateReader) private readonly domains: BridgeDomainStateReader) {}

  async read(context: ReadContext): Promise<State<BridgeDomains> | undefined> {
    const bridgeDomain = await this.domains.list(context);
    return bridgeDomain.length > 0 ? { bridgeDomain } : undefined;
  }
}
