import type { ReadContext, State } from '@yangcomb/core';
import type { RoutesRoute as Route } from '../generated/model.ts';
import { cli } from '../vty/command.ts';
import type { RipDaemon } from './daemons.ts';
import { routerSettingsIn } from './router-settings.ts';
import { secondsOf } from './status.ts';

export type RipRoute = State<Omit<Route, 'ipv4Prefix'>> & { readonly prefix: string };

const start = String.raw`^(?<source>\S)\(S?(?<kind>\w)\) (?<prefix>\S+)`;
const end = String.raw`(?: +(?<time>\d\d:\d\d))? *$`;

/** An aggregate of ripngd has no next hop, and does not match. */
const rows = {
  ipv4: new RegExp(String.raw`${start} +(?<hop>V6 Address Hidden|\S+) +(?<metric>\d+) .*?${end}`, 'gm'),
  ipv6: new RegExp(String.raw`${start} *\n {18}(?<hop>\S+?) *(?<via>(?<= )\S+) +(?<metric>\d+) +\d+${end}`, 'gm'),
};

const infinity = 16;

/** The daemons print only the minutes and the seconds of a time. */
const maxShownSeconds = 3600;

function routeOf(row: Readonly<Record<string, string | undefined>>, isTimeWhole: boolean): RipRoute {
  const { source, kind, prefix = '', hop = '', via, metric, time } = row;
  const isLearned = kind === 'n';
  return {
    prefix,
    nextHop: /^[\da-f]*[.:]/.test(hop) && !['0.0.0.0', '::'].includes(hop) ? hop : undefined,
    interface: isLearned ? via : undefined,
    redistributed: kind === 'r',
    routeType: source === 'C' ? 'connected' : source === 'R' ? 'rip' : 'external',
    metric: Number(metric),
    expireTime: time && isTimeWhole ? secondsOf(time) : undefined,
    deleted: Number(metric) === infinity,
  };
}

/** The model has one route to a prefix, so of several with equal costs it shows the first. */
export function routesOf(daemon: RipDaemon, context: ReadContext): Promise<RipRoute[]> {
  const command = cli`show ${daemon.protocol}`;
  return context.cached(command, async () => {
    const [text, config] = await Promise.all([daemon.execute(command), daemon.config(context)]);
    const isTimeWhole = (routerSettingsIn(config).timers?.flushInterval ?? Infinity) <= maxShownSeconds;
    const routes = new Map<string, RipRoute>();
    for (const { groups = {} } of text.matchAll(rows[daemon.family])) {
      const route = routeOf(groups, isTimeWhole);
      if (!routes.has(route.prefix)) routes.set(route.prefix, route);
    }
    return [...routes.values()];
  });
}
