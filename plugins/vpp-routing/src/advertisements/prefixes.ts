import type { ListReaderCustomizer, ReadContext, ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Retval, tolerating, Vpp } from '@yangcomb/vpp';
import { swInterfaceIp6ndRaPrefix } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, type Prefix } from '../generated/model.ts';
import { advertisements, Advertisers, type Advertiser } from './advertisers.ts';

const path = advertisements.prefixList.prefix;
const infinity = 0xffffffff;

function prefixOf(found: Advertiser['prefixes'][number]): Prefix {
  if (found.noAdvertise) return { prefixSpec: found.prefix, noAdvertise: true };
  return {
    prefixSpec: found.prefix,
    validLifetime: found.valLifetime,
    preferredLifetime: found.prefLifetime,
    onLinkFlag: found.onlinkFlag,
    autonomousFlag: found.autonomousFlag,
  };
}

@injectable()
export class PrefixWriter implements WriterCustomizer<Prefix> {
  readonly path = path;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(Advertisers) private readonly advertisers: Advertisers,
  ) {}

  validate({ validLifetime, preferredLifetime }: Prefix): void {
    if (validLifetime !== infinity || preferredLifetime === infinity) return;
    throw new Error('with an infinite valid-lifetime, VPP makes the preferred-lifetime infinite too');
  }

  /** VPP finds a prefix without its length. */
  occupies({ prefixSpec }: Prefix, context: ValueContext): string {
    const { name } = context.key(interfaces.interface);
    return `the advertisement of ${prefixSpec.replace(/\/.*/, '')} on ${JSON.stringify(name)}`;
  }

  async create(prefix: Prefix, context: WriteContext): Promise<void> {
    const { swIfIndex, prefixes } = await this.advertisers.require(context);
    const found = prefixes.find((each) => each.prefix === prefix.prefixSpec);
    // VPP counts a prefix's lifetimes down to 0, unless they have once been infinite.
    if (found?.decrementLifetimeFlag ?? true) {
      await this.set(swIfIndex, { prefixSpec: prefix.prefixSpec, noAdvertise: true });
      context.onFailure(() => (found ? this.set(swIfIndex, prefixOf(found)) : this.remove(swIfIndex, prefix)));
    }
    await this.set(swIfIndex, prefix);
  }

  update(_before: Prefix, after: Prefix, context: WriteContext): Promise<void> {
    return this.create(after, context);
  }

  async delete(prefix: Prefix, context: WriteContext): Promise<void> {
    const found = await this.advertisers.find(context);
    if (found) await this.remove(found.swIfIndex, prefix);
  }

  private async set(swIfIndex: number, prefix: Prefix): Promise<void> {
    await this.vpp.call(swInterfaceIp6ndRaPrefix, {
      swIfIndex,
      prefix: prefix.prefixSpec,
      noAdvertise: prefix.noAdvertise,
      noOnlink: !prefix.onLinkFlag,
      noAutoconfig: !prefix.autonomousFlag,
      valLifetime: prefix.validLifetime ?? infinity,
      prefLifetime: prefix.preferredLifetime ?? infinity,
    });
  }

  /** The two refusals say that it is not there. */
  private async remove(swIfIndex: number, { prefixSpec }: Prefix): Promise<void> {
    await this.vpp
      .call(swInterfaceIp6ndRaPrefix, { swIfIndex, prefix: prefixSpec, isNo: true })
      .catch(tolerating(Retval.INVALID_VALUE, Retval.INVALID_VALUE_2));
  }
}

/** Also the initializer. */
@injectable()
export class PrefixReader implements ListReaderCustomizer<Prefix> {
  readonly path = path;

  constructor(@inject(Advertisers) private readonly advertisers: Advertisers) {}

  async list(context: ReadContext): Promise<Prefix[]> {
    return (await this.advertisers.find(context))?.prefixes.map(prefixOf) ?? [];
  }
}
