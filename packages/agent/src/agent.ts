import { Logger, RpcError, settingsOf, StartupError, type PluginDefinition, type Service } from '@yangcomb/core';
import { Customizers, Datastore } from '@yangcomb/core/host';
import { causeOf } from '@yangcomb/yang';
import type { ContainerModule, Newable, ServiceIdentifier } from 'inversify';
import { Distribution } from './distribution.ts';
import { modulesOf, schemaOf, yangSettings } from './models.ts';
import { fromTree } from './settings/sources.ts';

export interface Agent {
  /** Anything that a module binds. */
  get<T>(identifier: ServiceIdentifier<T>): T;
  /** Stops listening, lets the commits in hand finish, and closes the store and the connections. */
  stop(): Promise<void>;
}

/** Starts a configured distribution. If a part fails to start, those before it are stopped again. */
export async function launch({ container, plugins }: Distribution): Promise<Agent> {
  const schema = schemaOf(modulesOf(plugins), container.get(settingsOf(yangSettings)));
  container.bind(Customizers).toConstantValue(new Customizers(schema, container));
  const logger = container.get(Logger);
  const services = (classesOf: (plugin: PluginDefinition) => readonly Newable<Service>[] | undefined): Service[] =>
    plugins.flatMap((plugin) => classesOf(plugin) ?? []).map((each) => container.get(each));
  const all = [
    ...services(({ connections }) => connections),
    container.get(Datastore),
    ...services(({ listeners }) => listeners),
  ];

  const begun: Service[] = [];
  async function stop(): Promise<void> {
    for (const service of begun.splice(0).reverse()) {
      try {
        await service.stop();
      } catch (error) {
        logger.error(`cannot stop ${service.constructor.name}: ${causeOf(error)}`);
      }
    }
  }

  try {
    for (const service of all) {
      begun.push(service);
      await service.start();
    }
  } catch (error) {
    await stop();
    if (!(error instanceof RpcError)) throw error;
    throw new StartupError(
      'the configuration cannot be restored',
      [error, ...error.related].map((each) => each.describe()),
    );
  }
  logger.info('yangcomb started successfully');
  return { get: (identifier) => container.get(identifier), stop };
}

/** Starts an agent inside this process. `settings` is what a settings file would hold; `data.dir` is needed. */
export async function startAgent(modules: readonly ContainerModule[], settings: object): Promise<Agent> {
  const distribution = new Distribution(modules);
  distribution.configure(fromTree(settings, 'the settings', distribution.catalogue));
  return launch(distribution);
}
