import type { Schema } from '@yangcomb/yang';
import type { Container, Newable } from 'inversify';
import { Mappings } from '../model/mapping.ts';
import type { Reader } from '../plugin/customizers.ts';
import { pluginDefinitions, type PluginDefinition } from '../plugin/plugin.ts';
import { Registry, type Provided } from '../registry.ts';
import { Writers } from '../write/writers.ts';

/** Every plugin's customizers, by path. */
export class Customizers {
  readonly mappings: Mappings;
  readonly writers: Writers;
  readonly readers: Registry<Reader>;
  readonly initializers: Registry<Reader>;

  constructor(
    readonly schema: Schema,
    container: Container,
  ) {
    const plugins = container.getAll(pluginDefinitions);
    const provided = <T>(classesOf: (plugin: PluginDefinition) => readonly Newable<T>[] | undefined): Provided<T>[] =>
      plugins.flatMap((plugin) =>
        (classesOf(plugin) ?? []).map((each) => ({ plugin: plugin.name, customizer: container.get(each) })),
      );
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
  }
}
