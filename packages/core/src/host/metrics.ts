import type { Metric } from '../plugin/metric.ts';

/** The metrics of all plugins, for a protocol to serve. */
export abstract class Metrics {
  abstract scrape(): Promise<{ readonly mediaType: string; readonly text: string }>;
}

export const sessionsMetric = (protocol: string, count: () => number): Metric => ({
  name: 'yangcomb_sessions',
  help: 'Sessions that are open.',
  type: 'gauge',
  read: () => [{ labels: { protocol }, value: count() }],
});
