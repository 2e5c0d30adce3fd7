import type { Ipv6RouterAdvertisements } from '../generated/model.ts';
import type { Advertiser } from './advertisers.ts';

export type Settings = Required<
  Pick<
    Ipv6RouterAdvertisements,
    | 'sendAdvertisements'
    | 'managedFlag'
    | 'otherConfigFlag'
    | 'maxRtrAdvInterval'
    | 'minRtrAdvInterval'
    | 'defaultLifetime'
  >
>;

export const maxLifetime = 9000;

/** As VPP starts a link. */
export const untouched: Settings = {
  sendAdvertisements: false,
  managedFlag: false,
  otherConfigFlag: false,
  maxRtrAdvInterval: 200,
  minRtrAdvInterval: 150,
  defaultLifetime: 600,
};

/** The defaults of RFC 4861 6.2.1, within VPP's bounds. */
export function withDefaults(configured: Ipv6RouterAdvertisements): Settings {
  const max = configured.maxRtrAdvInterval;
  const min = Math.max(3, Math.floor(max * (max >= 9 ? 0.33 : 0.75)));
  return { minRtrAdvInterval: min, defaultLifetime: Math.min(3 * max, maxLifetime), ...configured };
}

export const settingsOf = (found: Advertiser): Settings => ({
  sendAdvertisements: found.sendRadv,
  managedFlag: found.advManagedFlag,
  otherConfigFlag: found.advOtherFlag,
  maxRtrAdvInterval: found.maxRadvInterval,
  minRtrAdvInterval: found.minRadvInterval,
  defaultLifetime: found.advRouterLifetime,
});

export const areSame = (a: Settings, b: Settings): boolean =>
  (Object.keys(untouched) as (keyof Settings)[]).every((name) => a[name] === b[name]);
