import { at, type ReadContext, type ReaderCustomizer, type State } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { interfaces, type Ipv6RouterAdvertisements } from '../generated/model.ts';
import { advertisements as path, Advertisers } from './advertisers.ts';
import { areSame, settingsOf, untouched, withDefaults } from './settings.ts';

@injectable()
export class AdvertisementsReader implements ReaderCustomizer<Ipv6RouterAdvertisements> {
  readonly path = path;

  constructor(@inject(Advertisers) private readonly advertisers: Advertisers) {}

  async read(context: ReadContext): Promise<State<Ipv6RouterAdvertisements> | undefined> {
    const found = await this.advertisers.find(context);
    if (!found) return undefined;
    return {
      ...settingsOf(found),
      linkMtu: found.advLinkMtu,
      reachableTime: found.advNeighborReachableTime,
      retransTimer: found.advRetransmitInterval,
      curHopLimit: found.curHopLimit,
    };
  }
}

@injectable()
export class AdvertisementsInitializer implements ReaderCustomizer<Ipv6RouterAdvertisements> {
  readonly path = path;

  constructor(@inject(Advertisers) private readonly advertisers: Advertisers) {}

  async read(context: ReadContext): Promise<State<Ipv6RouterAdvertisements> | undefined> {
    const found = await this.advertisers.find(context);
    if (!found) return undefined;
    const settings = settingsOf(found);
    const configured = context.config(at(path, context.key(interfaces.interface)));
    if (configured && areSame(withDefaults(configured), settings)) {
      return {
        ...settings,
        minRtrAdvInterval: configured.minRtrAdvInterval,
        defaultLifetime: configured.defaultLifetime,
      };
    }
    return areSame(settings, untouched) && found.prefixes.length === 0 ? undefined : settings;
  }
}
