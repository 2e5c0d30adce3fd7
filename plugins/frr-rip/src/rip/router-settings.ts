import type { Connected, Rip, Timers } from '../generated/model.ts';
import { asPrinted, cli, negated, toggled, word, type Command } from '../vty/command.ts';
import type { Changes, Commands } from './changes.ts';
import type { RipDaemon } from './daemons.ts';
import type { RunningConfig, Section } from './running-config.ts';

/** What the model has for a whole instance. It lacks `timers` if the daemon's are beyond the model's range. */
export type RouterSettings = Pick<Rip, 'originateDefaultRoute' | 'defaultMetric' | 'distance' | 'redistribute'> & {
  readonly timers: Timers | undefined;
};

export const routerDefaults = {
  originateDefaultRoute: { enabled: false },
  defaultMetric: 1,
  distance: 120,
  redistribute: {},
  timers: { updateInterval: 30, invalidInterval: 180, flushInterval: 240 },
} satisfies RouterSettings;

const maxTimer = 32767;

/** FRR counts the garbage time from the time-out. The model counts `flush-interval` from the last update. */
function timersIn(router: Section): Timers | undefined {
  const [update = 30, timeout = 180, garbage = 120] = router.find('timers basic')?.match(/\d+/g)?.map(Number) ?? [];
  if (Math.max(update, timeout + garbage) > maxTimer) return undefined;
  return { updateInterval: update, invalidInterval: timeout, flushInterval: timeout + garbage };
}

function redistributionIn(router: Section, source: string): Connected | undefined {
  const line = router.find(`redistribute ${source}`);
  if (!line) return undefined;
  const [, metric, routePolicy] = /^\S+ \S+(?: metric (\d+))?(?: route-map (\S+))?/.exec(line) ?? [];
  return { ...(metric && { metric: Number(metric) }), ...(routePolicy && { routePolicy }) };
}

/**
 * FRR gives a connected route the metric 1 where the model gives it `default-metric`, so that is written as its metric.
 * `configured` tells whether such a metric was asked for.
 */
export function routerSettingsIn({ router }: RunningConfig, configured?: RouterSettings): RouterSettings {
  const defaultMetric = Number(router.all(/^default-metric (\d+)$/)[0] ?? routerDefaults.defaultMetric);
  const [connected, staticRoutes] = ['connected', 'static'].map((source) => redistributionIn(router, source));
  const { metric = 1, ...policy } = connected ?? {};
  const isImplied = metric === defaultMetric && configured?.redistribute.connected?.metric === undefined;
  return {
    originateDefaultRoute: { enabled: router.has('default-information originate') },
    defaultMetric,
    distance: Number(router.all(/^distance (\d+)$/)[0] ?? routerDefaults.distance),
    redistribute: {
      ...(connected && { connected: isImplied ? policy : { metric, ...policy } }),
      ...(staticRoutes && { static: staticRoutes }),
    },
    timers: timersIn(router),
  };
}

/** Throws for a value that FRR cannot hold. */
export function routerCommands(settings: RouterSettings, guard = word): Commands {
  function redistribution(source: Command, value: Connected | undefined, impliedMetric?: number): [Command, Command] {
    const keywords = cli`redistribute ${source}`;
    if (!value) return [keywords, negated(keywords)];
    const { metric = impliedMetric, routePolicy } = value;
    const command = metric === undefined ? keywords : cli`${keywords} metric ${metric}`;
    return [keywords, routePolicy === undefined ? command : cli`${command} route-map ${guard('policy', routePolicy)}`];
  }

  const { originateDefaultRoute, defaultMetric, distance, redistribute, timers = routerDefaults.timers } = settings;
  const { updateInterval, invalidInterval, flushInterval } = timers;
  const originate = cli`default-information originate`;
  return new Map([
    [cli`timers basic`, cli`timers basic ${updateInterval} ${invalidInterval} ${flushInterval - invalidInterval}`],
    [cli`default-metric`, cli`default-metric ${defaultMetric}`],
    // Not by its first word alone, which the line for the routes of some neighbours has too.
    [cli`distance DEFAULT`, distance === routerDefaults.distance ? cli`no distance` : cli`distance ${distance}`],
    [originate, toggled(originate, originateDefaultRoute.enabled)],
    redistribution(cli`connected`, redistribute.connected, defaultMetric === 1 ? undefined : defaultMetric),
    redistribution(cli`static`, redistribute.static),
  ]);
}

export function writeRouter(
  daemon: RipDaemon,
  config: RunningConfig,
  wanted: RouterSettings,
  changes: Changes,
): Promise<void> {
  const present = routerCommands(routerSettingsIn(config, wanted), asPrinted);
  return changes.converge(daemon.router, config.router, present, routerCommands(wanted));
}
