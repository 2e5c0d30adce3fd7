import type { Schema } from '@yangcomb/yang';
import type { Container, Newable } from 'inversify';
import { Mappings } from '../model/mapping.ts';
import type { Connection, Reader } from '../plugin/customizers.ts';
import type { OperationHook, TransactionHook, Upgrade } from '../plugin/hooks.ts';
import type { NotificationProducer, OperationHandler } from '../plugin/messages.ts';
import { pluginDefinitions, type PluginDefinition } from '../plugin/plugin.ts';
import { Registry, type Provided } from '../registry.ts';
import { Writers } from '../write/writers.ts';

type Select<T> = (plugin: PluginDefinition) => readonly Newable<T>[] | undefined;

/** Every plugin's customizers, by path. */
export class Customizers {
  readonly mappings: Mappings;
  readonly writers: Writers;
  readonly readers: Registry<Reader>;
  readonly initializers: Registry<Reader>;
  readonly operations: Provided<OperationHandler<unknown, unknown>>[];
  readonly operationHooks: OperationHook[];
  readonly producers: NotificationProducer[];
  readonly transactionHooks: TransactionHook[];
  readonly connections: Connection[];
  readonly upgrades: Upgrade[];

  constructor(
    readonly schema: Schema,
    container: Container,
  ) {
    const plugins = container.getAll(pluginDefinitions);
    const provided = <T>(classesOf: Select<T>): Provided<T>[] =>
      plugins.flatMap((plugin) =>
        (classesOf(plugin) ?? []).map((each) => ({ plugin: plugin.name, customizer: container.get(each) })),
      );
    const instances = <T>(classesOf: Select<T>): T[] => provided(classesOf).map(({ customizer }) => customizer);
    const claimed = new Set(plugins.flatMap(({ yang = [] }) => yang.map(({ name }) => name)));

    this.mappings = new Mappings(schema);
    this.writers = new Writers(
      provided(({ writers }) => writers),
      claimed,
      this.mappings,
    );
    this.readers = new Registry(
      'a reader',
      provided(({ readers }) => readers),
      this.mappings,
    );
    this.initializers = new Registry(
      'an initializer',
      provided(({ initializers }) => initializers),
      this.mappings,
    );
    this.operations = provided(({ operations }) => operations);
    this.operationHooks = instances(({ operationHooks }) => operationHooks);
    this.producers = instances(({ producers }) => producers);
    this.transactionHooks = instances(({ transactionHooks }) => transactionHooks);
    this.connections = instances(({ connections }) => connections);
    this.upgrades = plugins.flatMap(({ upgrades = [] }) => upgrades);
  }
}
