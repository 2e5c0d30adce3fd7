import type { YangModule } from '@yangcomb/yang';
import { ContainerModule, type Bind, type Newable, type ServiceIdentifier } from 'inversify';
import type { z } from 'zod';
import type { Awaitable, Reader, Service, WriterCustomizer } from './customizers.ts';

/** An option of `start` that stands for one of the plugin's settings. */
export interface Flag {
  /** Such as `--vpp <socket>`. */
  readonly usage: string;
  readonly description: string;
  /** The setting's key within the plugin's section. */
  readonly setting: string;
}

export interface Command {
  /** The name and the arguments, such as `vpp-sim <socket>`. */
  readonly usage: string;
  readonly description: string;
  run(...args: string[]): Awaitable<void>;
}

/** Each class is made once, by inversify, and can be injected into others. */
export interface PluginDefinition {
  /** Also the name of the plugin's section in the settings. */
  readonly name: string;
  /** The modules that it implements. Configuration in them that no writer owns is refused. */
  readonly yang?: readonly YangModule[];
  /** Inject the checked values with `@inject(settingsOf(schema))`. */
  readonly settings?: z.ZodObject;
  readonly writers?: readonly Newable<WriterCustomizer<unknown>>[];
  readonly readers?: readonly Newable<Reader>[];
  /** Readers of configuration: they say what the dataplane has, in the terms in which a client would ask for it. */
  readonly initializers?: readonly Newable<Reader>[];
  /** Started before the first write or read, and stopped after the last. */
  readonly connections?: readonly Newable<Service>[];
  /** Started once the dataplane has its configuration, and stopped first. */
  readonly listeners?: readonly Newable<Service>[];
  /** Other classes to inject. */
  readonly services?: readonly Newable[];
  /** Bindings of any other kind. */
  readonly bindings?: (bind: Bind) => void;
  readonly flags?: readonly Flag[];
  readonly commands?: readonly Command[];
}

export const pluginDefinitions: ServiceIdentifier<PluginDefinition> = Symbol('plugins');

export function definePlugin(plugin: PluginDefinition): ContainerModule {
  const { writers, readers, initializers, connections, listeners, services } = plugin;
  const classes = [writers, readers, initializers, connections, listeners, services].flatMap<Newable>(
    (group) => group ?? [],
  );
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
