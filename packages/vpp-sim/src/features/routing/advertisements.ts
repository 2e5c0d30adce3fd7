import { Retval, type ReplyOf } from '@yangcomb/vpp';
import { swInterfaceIp6ndRaConfig, swInterfaceIp6ndRaDump, swInterfaceIp6ndRaPrefix } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { unspecified, type Interface } from '../../state/interfaces.ts';
import { hostOf } from './paths.ts';

type Prefix = Omit<ReplyOf<typeof swInterfaceIp6ndRaDump>['prefixes'][number], `${string}Expires`>;

const infinity = 0xffffffff;
const maxLifetime = 9000;

const defaults = {
  sendRadv: false,
  ceaseRadv: false,
  sendUnicast: false,
  advManagedFlag: false,
  advOtherFlag: false,
  advLinkLayerAddress: true,
  curHopLimit: 64,
  maxRadvInterval: 200,
  minRadvInterval: 150,
  advRouterLifetime: 600,
  initialAdvertsCount: 3,
  initialAdvertsInterval: 16,
};

const prefixDefaults = {
  onlinkFlag: true,
  autonomousFlag: true,
  valLifetime: 2592000,
  prefLifetime: 604800,
  decrementLifetimeFlag: true,
  noAdvertise: false,
};

interface Advertiser {
  settings: typeof defaults;
  /** By address, without the length. */
  readonly prefixes: Map<string, Prefix>;
}

/** IPv6 router advertisements, which an Ethernet interface has while IPv6 is enabled on it. None is sent. */
export const advertisements: Feature = (handle, { interfaces, links }) => {
  const advertisers = new WeakMap<Interface, Advertiser>();
  links.on('ip6Disabled', (port) => advertisers.delete(port));

  function advertiserOf(port: Interface): Advertiser | undefined {
    if (!port.macAddress || links.of(port, 'ip6').locks === 0) return undefined;
    const advertiser = advertisers.get(port) ?? { settings: defaults, prefixes: new Map<string, Prefix>() };
    advertisers.set(port, advertiser);
    return advertiser;
  }

  function change(swIfIndex: number, action: (advertiser: Advertiser) => number): { retval: number } {
    const port = interfaces.get(swIfIndex);
    const advertiser = port && advertiserOf(port);
    if (advertiser) return { retval: action(advertiser) };
    return { retval: port ? Retval.IP6_NOT_ENABLED : Retval.INVALID_SW_IF_INDEX };
  }

  handle.call(swInterfaceIp6ndRaConfig, (request) =>
    change(request.swIfIndex, (advertiser) => {
      const { isNo, maxInterval, initialCount, initialInterval } = request;
      // Even a request that is refused starts the advertisements.
      advertiser.settings = { ...advertiser.settings, sendRadv: true };
      const next = { ...advertiser.settings };
      function set<Name extends keyof typeof next>(name: Name, isGiven: number, value: (typeof next)[Name]): void {
        if (isGiven) next[name] = isNo ? defaults[name] : value;
      }
      const minInterval = request.minInterval || Math.floor(0.75 * maxInterval);
      set('maxRadvInterval', maxInterval, maxInterval);
      set('minRadvInterval', minInterval, minInterval);
      set('advRouterLifetime', request.defaultRouter, Math.min(request.lifetime, maxLifetime));
      set('initialAdvertsCount', initialCount, initialCount);
      set('initialAdvertsInterval', initialInterval, initialInterval);
      set('advManagedFlag', request.managed, true);
      set('advOtherFlag', request.other, true);
      set('advLinkLayerAddress', request.llOption, false);
      set('sendUnicast', request.sendUnicast, true);
      set('ceaseRadv', request.cease, true);
      next.sendRadv = isNo || !request.suppress;

      const { advRouterLifetime: lifetime, maxRadvInterval: max, minRadvInterval: min } = next;
      if ((lifetime > 0 && lifetime <= max) || min > 0.75 * max || min < 3) return Retval.INVALID_VALUE;
      if (initialCount > defaults.initialAdvertsCount || initialInterval > defaults.initialAdvertsInterval) {
        return Retval.INVALID_VALUE;
      }
      advertiser.settings = next;
      return 0;
    }),
  );

  handle.call(swInterfaceIp6ndRaPrefix, (request) =>
    change(request.swIfIndex, ({ prefixes }) => {
      const { prefix, valLifetime, prefLifetime } = request;
      const old = prefixes.get(hostOf(prefix));
      if (old && old.prefix !== prefix) return Retval.INVALID_VALUE_2;
      if (request.isNo) return prefixes.delete(hostOf(prefix)) ? 0 : Retval.INVALID_VALUE;
      const given = {
        noAdvertise: request.noAdvertise,
        onlinkFlag: !request.offLink && !request.noOnlink,
        autonomousFlag: !request.noAutoconfig,
        ...(valLifetime === infinity || prefLifetime === infinity
          ? { valLifetime: infinity, prefLifetime: infinity, decrementLifetimeFlag: false }
          : { valLifetime, prefLifetime }),
      };
      prefixes.set(hostOf(prefix), { ...prefixDefaults, prefix, ...old, ...((old ?? !request.useDefault) && given) });
      return 0;
    }),
  );

  handle.dump(swInterfaceIp6ndRaDump, ({ swIfIndex }) =>
    (swIfIndex === unspecified ? interfaces.all() : [interfaces.get(swIfIndex) ?? []].flat()).flatMap((port) => {
      const advertiser = advertiserOf(port);
      if (!advertiser) return [];
      const [general = 0, , ip6] = port.mtu;
      const advLinkMtu = ip6 === 0 ? general : ip6;
      return { ...advertiser.settings, swIfIndex: port.index, advLinkMtu, prefixes: [...advertiser.prefixes.values()] };
    }),
  );
};
