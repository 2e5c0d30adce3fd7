import type { InstancePath, View } from '@yangcomb/data';
import { location, type Path } from '@yangcomb/yang';
import type { ValueContext } from '../plugin/customizers.ts';
import { bind, bindKey } from './bind.ts';
import type { Instance } from './instance.ts';
import type { Mapping, Mappings } from './mapping.ts';

/** What a customizer can learn about the configuration from where it stands. */
export class ConfigContext implements ValueContext {
  constructor(
    private readonly mappings: Mappings,
    private readonly view: View,
    private readonly path: InstancePath,
  ) {}

  key<Key>(list: Path<unknown, readonly [...unknown[], Key]>): Key {
    return bindKey(...this.enclosing(list)) as Key;
  }

  ancestor<T>(path: Path<T>): T {
    const [step, mapping] = this.enclosing(path);
    return bind(this.view.stored(step), mapping) as T;
  }

  config<T>(instance: Instance<T>): T | undefined {
    const mapping = this.mappings.find(instance.path);
    const path = this.mappings.pathOf(instance);
    const cursor = path && this.view.at(path);
    return cursor && mapping && (bind(cursor, mapping) as T);
  }

  private enclosing(path: Path): [InstancePath, Mapping] {
    const mapping = this.mappings.find(path);
    const step = this.path.steps.find(({ node }) => node === mapping?.node);
    if (!mapping || !step) throw new Error(`${this.path.toString()} is not inside "${path[location].name}"`);
    return [step, mapping];
  }
}
