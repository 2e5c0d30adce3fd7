import type { DataNode, OperationNode, Schema } from '@yangcomb/yang';
import type { Container, Newable } from 'inversify';
import { handlersOf, type Handler } from '../messages/handlers.ts';
import { configOnly, Mappings, nodesOf } from '../model/mapping.ts';
import type { Authenticator } from '../plugin/authenticator.ts';
import type { Connection, Reader } from '../plugin/customizers.ts';
import type { OperationHook, TransactionHook, Upgrade } from '../plugin/hooks.ts';
import type { NotificationProducer } from '../plugin/messages.ts';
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
  /** The nodes that initializers return. */
  readonly readable: ReadonlySet<DataNode>;
  readonly operations: ReadonlyMap<OperationNode, Handler>;
  readonly operationHooks: OperationHook[];
  readonly producers: NotificationProducer[];
  readonly transactionHooks: TransactionHook[];
  readonly connections: Connection[];
  readonly authenticators: Authenticator[];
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
      plugins.flatMap(({ storedOnly = [] }) => storedOnly),
    );
    this.readers = new Registry(
      'a reader',
      provided(({ readers }) => readers),
      this.mappings,
    );
    this.initializers = new Registry(
      'an initializer',
      provided(({ initializers }) => initializers),
      { find: (path) => configOnly(this.mappings.find(path)) },
    );
    this.readable = new Set(this.initializers.all.flatMap(({ mapping }) => nodesOf(mapping)));
    this.operations = handlersOf(
      provided(({ operations }) => operations),
      this.mappings,
    );
    this.operationHooks = instances(({ operationHooks }) => operationHooks);
    this.producers = instances(({ producers }) => producers);
    this.transactionHooks = instances(({ transactionHooks }) => transactionHooks);
    this.connections = instances(({ connections }) => connections).filter(({ isEnabled = true }) => isEnabled);
    this.authenticators = instances(({ authenticators }) => authenticators);
    this.upgrades = plugins.flatMap(({ upgrades = [] }) => upgrades);
  }
}
