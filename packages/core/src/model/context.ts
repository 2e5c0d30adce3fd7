import type { InstancePath, View } from '@yangcomb/data';
import { location, type Path } from '@yangcomb/yang';
import type { ValueContext } from '../plugin/customizers.ts';
import { bind, bindKey } from './bind.ts';
import type { Instance } from './instance.ts';
import type { Mapping, Mappings } from './mapping.ts';

interface Answer {
  readonly path: InstancePath;
  readonly value: unknown;
}

/** For each node, the last answer of `config`. The entries of a long list all ask the same. */
const lastAnswers = new WeakMap<View, Map<Mapping, Answer>>();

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
    const { mappings, view } = this;
    const [mapping, path] = [mappings.find(instance.path), mappings.pathOf(instance)];
    if (!mapping || !path) return undefined;
    let answers = lastAnswers.get(view);
    if (!answers) lastAnswers.set(view, (answers = new Map<Mapping, Answer>()));
    let answer = answers.get(mapping);
    if (answer?.path !== path) {
      const cursor = view.at(path);
      answers.set(mapping, (answer = { path, value: cursor && bind(cursor, mapping) }));
    }
    return answer.value as T | undefined;
  }

  private enclosing(path: Path): [InstancePath, Mapping] {
    const mapping = this.mappings.find(path);
    let step: InstancePath | undefined = this.path;
    while (step && step.node !== mapping?.node) step = step.parent;
    if (!mapping || !step) throw new Error(`${this.path.toString()} is not inside "${path[location].name}"`);
    return [step, mapping];
  }
}
