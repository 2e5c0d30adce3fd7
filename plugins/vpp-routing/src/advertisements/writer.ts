import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { swInterfaceIp6ndRaConfig } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import type { Ipv6RouterAdvertisements } from '../generated/model.ts';
import { advertisements as path, Advertisers, type Advertiser } from './advertisers.ts';
import { maxLifetime, settingsOf, untouched, withDefaults, type Settings } from './settings.ts';

@injectable()
export class AdvertisementsWriter implements WriterCustomizer<Ipv6RouterAdvertisements> {
  readonly path = path;
  readonly unsupported = [path.linkMtu, path.reachableTime, path.retransTimer, path.curHopLimit];

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(Advertisers) private readonly advertisers: Advertisers,
  ) {}

  validate(configured: Ipv6RouterAdvertisements): void {
    const { defaultLifetime, maxRtrAdvInterval } = withDefaults(configured);
    if (defaultLifetime === 0 || (defaultLifetime > maxRtrAdvInterval && defaultLifetime <= maxLifetime)) return;
    throw new Error(`default-lifetime must be 0, or above max-rtr-adv-interval and at most ${maxLifetime}`);
  }

  async create(configured: Ipv6RouterAdvertisements, context: WriteContext): Promise<void> {
    await this.change(await this.advertisers.require(context), withDefaults(configured), context);
  }

  update(_before: Ipv6RouterAdvertisements, after: Ipv6RouterAdvertisements, context: WriteContext): Promise<void> {
    return this.create(after, context);
  }

  async delete(_configured: Ipv6RouterAdvertisements, context: WriteContext): Promise<void> {
    const found = await this.advertisers.find(context);
    if (found) await this.change(found, untouched, context);
  }

  /** One request can only set flags or only clear them, and one that clears also starts the advertisements. */
  private async change(found: Advertiser, wanted: Settings, context: WriteContext): Promise<void> {
    const { swIfIndex } = found;
    const managed = Number(found.advManagedFlag && !wanted.managedFlag);
    const other = Number(found.advOtherFlag && !wanted.otherConfigFlag);
    if (managed || other) {
      await this.vpp.call(swInterfaceIp6ndRaConfig, { swIfIndex, isNo: true, managed, other });
      context.onFailure(() => this.set(swIfIndex, settingsOf(found)));
    }
    await this.set(swIfIndex, wanted);
  }

  private async set(swIfIndex: number, settings: Settings): Promise<void> {
    await this.vpp.call(swInterfaceIp6ndRaConfig, {
      swIfIndex,
      suppress: Number(!settings.sendAdvertisements),
      managed: Number(settings.managedFlag),
      other: Number(settings.otherConfigFlag),
      maxInterval: settings.maxRtrAdvInterval,
      minInterval: settings.minRtrAdvInterval,
      defaultRouter: 1,
      lifetime: settings.defaultLifetime,
    });
  }
}
