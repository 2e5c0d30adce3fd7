import { Logger, type Metric, type PluginDefinition, type Service } from '@yangcomb/core';
import { Datastore, Lookup, Metrics, pluginDefinitions } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import { inject, injectable, multiInject } from 'inversify';
import type { Exposition } from './exposition.ts';

/** Neither the start nor an idle agent should pay for prom-client. In a decorated class, tsc would not rewrite the path. */
const loadExposition = async (logger: Logger): Promise<Exposition> =>
  new (await import('./exposition.ts')).Exposition(logger);

@injectable()
export class Prometheus extends Metrics implements Service {
  private metrics: readonly Metric[] | undefined;
  private exposition: Promise<Exposition> | undefined;

  constructor(
    @multiInject(pluginDefinitions) private readonly plugins: readonly PluginDefinition[],
    @inject(Datastore) datastore: Datastore,
    @inject(Lookup) private readonly lookup: Lookup,
    @inject(Logger) private readonly logger: Logger,
  ) {
    super();
    datastore.onAttempt((attempt) => {
      this.loaded()
        .then((exposition) => exposition.record(attempt))
        .catch((error: unknown) => logger.error(`cannot count a commit: ${causeOf(error)}`));
    });
  }

  async stop(): Promise<void> {
    await this.exposition;
  }

  async scrape(): ReturnType<Metrics['scrape']> {
    this.metrics ??= this.plugins.flatMap(({ metrics }) => metrics?.(this.lookup) ?? []);
    return (await this.loaded()).render(this.metrics);
  }

  private loaded(): Promise<Exposition> {
    return (this.exposition ??= loadExposition(this.logger));
  }
}
