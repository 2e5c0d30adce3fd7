import type { Logger, Metric } from '@yangcomb/core';
import { commitOutcomes, type CommitAttempt, type Metrics } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** Writes metrics in the text format of Prometheus. */
export class Exposition {
  private readonly commits = new Counter({
    name: 'yangcomb_commits_total',
    help: 'Commits that have ended, without dry runs.',
    labelNames: ['outcome'],
    registers: [],
  });
  private readonly durations = new Histogram({
    name: 'yangcomb_commit_duration_seconds',
    help: 'From the turn of a commit to its end.',
    labelNames: ['outcome'],
    buckets: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100],
    registers: [],
  });

  constructor(private readonly logger: Logger) {
    // An alert on the rate of failures would miss the first one, if its series began with it.
    for (const outcome of commitOutcomes) {
      this.commits.inc({ outcome }, 0);
      this.durations.zero({ outcome });
    }
  }

  record({ outcome, seconds }: CommitAttempt): void {
    this.commits.inc({ outcome });
    this.durations.observe({ outcome }, seconds);
  }

  /** A metric that fails is logged and left out: the others matter most when something is wrong. */
  async render(metrics: readonly Metric[]): ReturnType<Metrics['scrape']> {
    const registry = new Registry();
    registry.registerMetric(this.commits);
    registry.registerMetric(this.durations);
    for (const metric of metrics) {
      await addTo(registry, metric).catch((error: unknown) =>
        this.logger.warn(`the metric ${metric.name} is left out: ${causeOf(error)}`),
      );
    }
    return { mediaType: registry.contentType, text: (await registry.metrics()).trimEnd() };
  }
}

async function addTo(registry: Registry, metric: Metric): Promise<void> {
  const { name, help, type } = metric;
  const reading = await metric.read();
  const samples = typeof reading === 'number' ? [{ labels: {}, value: reading }] : reading;
  if (samples.length === 0) return;
  const Kind = type === 'counter' ? Counter : Gauge;
  const labelNames = [...new Set(samples.flatMap(({ labels }) => Object.keys(labels)))];
  const known = registry.getSingleMetric(name);
  const family = known instanceof Kind ? known : new Kind({ name, help, labelNames, registers: [] });
  for (const { labels, value } of samples) family.inc(labels, value);
  registry.registerMetric(family);
}
