import { InstancePath, isRepeated } from '@yangcomb/data';
import { location, type DataNode, type Location, type Path, type Schema } from '@yangcomb/yang';
import { StartupError } from '../plugin/services.ts';
import type { Instance } from './instance.ts';
import { keysFrom } from './unbind.ts';

/** A schema node as one plugin's generated code knows it. Nodes that other modules add are not among the members. */
export interface Mapping {
  readonly node: DataNode;
  readonly members: readonly (readonly [property: string, mapping: Mapping])[];
}

/** Connects generated paths with the schema that the agent has compiled. */
export class Mappings {
  private readonly known = new Map<Location, Mapping | undefined>();

  constructor(readonly schema: Schema) {}

  /** Undefined if a feature or a deviation has removed the node. */
  find(path: Path): Mapping | undefined {
    for (let step: Location | undefined = path[location]; step; step = step.parent) {
      if (this.schema.module(step.moduleName)?.implemented) continue;
      throw new StartupError(`"${step.name}" is a node of "${step.moduleName}", which no plugin lists under "yang"`);
    }
    return this.at(path[location]);
  }

  pathOf({ path, keys }: Instance): InstancePath | undefined {
    const remaining = [...keys];
    const resolve = (step: Location | undefined): InstancePath | undefined => {
      if (!step) return InstancePath.root(this.schema);
      const parent = resolve(step.parent);
      const mapping = this.at(step);
      if (!parent || !mapping) return undefined;
      return parent.child(mapping.node, isRepeated(mapping.node) ? keysFrom(remaining.shift(), mapping, parent) : []);
    };
    return resolve(path[location]);
  }

  private at(step: Location): Mapping | undefined {
    if (this.known.has(step)) return this.known.get(step);
    const node = this.nodeAt(step);
    const members = [...step.children].flatMap(([property, child]) => {
      const mapping = this.at(child);
      return mapping ? [[property, mapping] as const] : [];
    });
    this.known.set(step, node && { node, members });
    return this.known.get(step);
  }

  private nodeAt({ parent, moduleName, name }: Location): DataNode | undefined {
    const holder = parent ? this.nodeAt(parent) : this.schema;
    return holder && 'dataChild' in holder ? holder.dataChild(moduleName, name) : undefined;
  }
}

/** A node and all its descendants that the mapping knows. */
export const nodesOf = ({ node, members }: Mapping): DataNode[] => [
  node,
  ...members.flatMap(([, member]) => nodesOf(member)),
];
