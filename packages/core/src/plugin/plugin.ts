import type { Extension, Module, Path, SchemaNode, YangModule } from '@yangcomb/yang';
import { ContainerModule, type Bind, type Newable, type ServiceIdentifier } from 'inversify';
import type { z } from 'zod';
import type { Authenticator } from './authenticator.ts';
import type { Awaitable, Connection, Reader, Service, WriterCustomizer } from './customizers.ts';
import type { OperationHook, TransactionHook, Upgrade } from './hooks.ts';
import type { NotificationProducer, OperationHandler } from './messages.ts';
import type { Metric } from './metric.ts';

/** An option of `start` that stands for one of the plugin's settings. */
export interface Flag {
  /** Such as `--vpp <socket>`. */
  readonly usage: string;
  readonly description: string;
  /** The setting's key within the plugin's section. */
  readonly setting: string;
}

export interface CommandOption {
  /** Such as `--port <port>`, or `-q, --quiet` for one without a value. */
  readonly usage: string;
  readonly description: string;
  readonly isRepeatable?: boolean;
}

/** By long name, in camelCase. An option without a value is `true`, and a repeatable one has an array. */
export type CommandOptions = Readonly<Record<string, string | readonly string[] | true | undefined>>;

export interface Command {
  /** The name and the arguments, such as `vpp-sim <socket>`. */
  readonly usage: string;
  readonly description: string;
  readonly options?: readonly CommandOption[];
  /** Gives it the options and the variables of `start`, so that `get` can make what needs settings. */
  readonly hasSettings?: boolean;
  /** With `hasSettings`: compiles the modules first, so that `get` can make what needs the schema. */
  readonly hasSchema?: boolean;
  /** `get` returns anything that a module binds. No service has been started. */
  run(
    args: readonly string[],
    get: <T>(identifier: ServiceIdentifier<T>) => T,
    options: CommandOptions,
  ): Awaitable<void>;
}

/** A word before the names of several commands, such as `user` in `yangcomb user add`. */
export interface CommandGroup {
  readonly usage: string;
  readonly description: string;
  readonly commands: readonly Command[];
}

/** Each class is made once, by inversify, and can be injected into others. */
export interface PluginDefinition {
  /** Also the name of the plugin's section in the settings. */
  readonly name: string;
  /** The modules that it implements. Configuration in them that no writer owns is refused. */
  readonly yang?: readonly YangModule[];
  /** Configuration in them that needs no writer, since no dataplane holds it. */
  readonly storedOnly?: readonly Path[];
  /** A protocol's modules. Their features follow from the settings, and the user's choice of features has no say. */
  readonly protocolYang?: (get: <T>(identifier: ServiceIdentifier<T>) => T) => readonly YangModule[];
  /** Inject the checked values with `@inject(settingsOf(schema))`. */
  readonly settings?: z.ZodObject;
  readonly writers?: readonly Newable<WriterCustomizer<unknown>>[];
  readonly readers?: readonly Newable<Reader>[];
  /** Readers of configuration: they say what the dataplane has, in the terms in which a client would ask for it. */
  readonly initializers?: readonly Newable<Reader>[];
  readonly operations?: readonly Newable<OperationHandler<unknown, unknown>>[];
  readonly operationHooks?: readonly Newable<OperationHook>[];
  readonly producers?: readonly Newable<NotificationProducer>[];
  readonly transactionHooks?: readonly Newable<TransactionHook>[];
  /** Steps that bring stored configuration from one revision of a module to the next. */
  readonly upgrades?: readonly Upgrade[];
  readonly connections?: readonly Newable<Connection>[];
  /** Asked in their order about a user whom the agent does not know. */
  readonly authenticators?: readonly Newable<Authenticator>[];
  /** Started once the dataplane has its configuration, and stopped first. */
  readonly listeners?: readonly Newable<Service>[];
  /** Figures for `/metrics`. It is called once, at the first scrape. */
  readonly metrics?: (get: <T>(identifier: ServiceIdentifier<T>) => T) => readonly Metric[];
  /** Other classes to inject. */
  readonly services?: readonly Newable[];
  /** Bindings of any other kind. */
  readonly bindings?: (bind: Bind) => void;
  readonly flags?: readonly Flag[];
  readonly commands?: readonly (Command | CommandGroup)[];
  /**
   * Called once the schema is compiled, for each use of an extension on an implemented module or on a node. `get` is as
   * for a command. Throwing refuses the module.
   */
  onExtension?(
    extension: Extension,
    holder: Module | SchemaNode,
    get: <T>(identifier: ServiceIdentifier<T>) => T,
  ): void;
}

export const pluginDefinitions: ServiceIdentifier<PluginDefinition> = Symbol('plugins');

const classGroups = [
  'writers',
  'readers',
  'initializers',
  'operations',
  'operationHooks',
  'producers',
  'transactionHooks',
  'connections',
  'authenticators',
  'listeners',
  'services',
] as const;

export function definePlugin(plugin: PluginDefinition): ContainerModule {
  const classes = classGroups.flatMap<Newable>((group) => plugin[group] ?? []);
  return new ContainerModule(({ bind }) => {
    bind(pluginDefinitions).toConstantValue(plugin);
    for (const each of new Set(classes)) bind(each).toSelf().inSingletonScope();
    plugin.bindings?.(bind);
  });
}

const settingsIdentifiers = new WeakMap<z.ZodObject, symbol>();

/** What to inject to get the settings that a plugin declares with `schema`. */
export function settingsOf<Schema extends z.ZodObject>(schema: Schema): ServiceIdentifier<z.output<Schema>> {
  const identifier = settingsIdentifiers.get(schema) ?? Symbol(`settings ${Object.keys(schema.shape).join(', ')}`);
  settingsIdentifiers.set(schema, identifier);
  return identifier;
}
