import { Logger, type Service } from '@yangcomb/core';
import { coreServices, Customizers, Readiness } from '@yangcomb/core/host';
import { causeOf, type Schema } from '@yangcomb/yang';
import type { ContainerModule, ServiceIdentifier } from 'inversify';
import { Distribution } from './distribution.ts';
import { offerExtensions } from './extensions.ts';
import { configuredSchema, unclaimedModules } from './models.ts';
import { fromTree } from './settings/sources.ts';

export interface Agent {
  /** Anything that a module binds. */
  get<T>(identifier: ServiceIdentifier<T>): T;
  /** Stops listening, lets the commits in hand finish, and closes the store and the connections. */
  stop(): Promise<void>;
}

/** Compiles the schema of a configured distribution, and makes its customizers. Nothing is started. */
export function assemble(distribution: Distribution): Schema {
  const { container } = distribution;
  const schema = configuredSchema(distribution);
  container.bind(Customizers).toConstantValue(new Customizers(schema, container));
  offerExtensions(schema, distribution);
  return schema;
}

/** Starts a configured distribution. If a part fails to start, those before it are stopped again. */
export async function launch(distribution: Distribution): Promise<Agent> {
  const schema = assemble(distribution);
  const { container, plugins } = distribution;
  const logger = container.get(Logger);
  const unclaimed = unclaimedModules(schema, plugins);
  if (unclaimed.length > 0)
    logger.info(`only validated and stored, since no plugin implements them: ${unclaimed.join(', ')}`);
  const all = [...coreServices, ...plugins.flatMap(({ listeners = [] }) => listeners)].map((each) =>
    container.get(each),
  );

  const readiness = container.get(Readiness);
  const begun: Service[] = [];
  async function stop(): Promise<void> {
    readiness.phase = 'stopping';
    for (const service of begun.splice(0).reverse()) {
      try {
        await service.stop?.();
      } catch (error) {
        logger.error(`cannot stop ${service.constructor.name}: ${causeOf(error)}`);
      }
    }
  }

  try {
    for (const service of all) {
      begun.push(service);
      await service.start?.();
    }
  } catch (error) {
    await stop();
    throw error;
  }
  readiness.phase = 'serving';
  logger.info('yangcomb started successfully');
  return { get: (identifier) => container.get(identifier), stop };
}

/** Starts an agent inside this process. `settings` is what a settings file would hold; `data.dir` is needed. */
export async function startAgent(modules: readonly ContainerModule[], settings: object): Promise<Agent> {
  const distribution = new Distribution(modules);
  distribution.configure(fromTree(settings, 'the settings', distribution.catalogue));
  return launch(distribution);
}
