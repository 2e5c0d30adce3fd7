import { settingsOf, StartupError, type PluginDefinition } from '@yangcomb/core';
import { pluginDefinitions } from '@yangcomb/core/host';
import { Container, type ContainerModule } from 'inversify';
import { Catalogue } from './settings/catalogue.ts';
import { resolveSettings } from './settings/resolve.ts';
import type { Assignment } from './settings/sources.ts';

/** A list of modules, loaded into a container. Nothing in it has been made yet. */
export class Distribution {
  readonly container = new Container();
  readonly plugins: readonly PluginDefinition[];
  readonly catalogue: Catalogue;

  constructor(modules: readonly ContainerModule[]) {
    this.container.load(...new Set(modules));
    this.plugins = this.container.getAll(pluginDefinitions, { optional: true });
    const twin = this.plugins.find(
      ({ name }, index) => this.plugins.findIndex((other) => other.name === name) !== index,
    );
    if (twin) throw new StartupError(`two plugins are named "${twin.name}"`);
    this.catalogue = new Catalogue(this.plugins);
  }

  configure(assignments: readonly Assignment[]): void {
    for (const [{ settings }, values] of resolveSettings(assignments, this.catalogue)) {
      if (settings) this.container.bind<unknown>(settingsOf(settings)).toConstantValue(values);
    }
  }
}
