import { InstancePath, isRepeated } from '@yangcomb/data';
import { location } from '@yangcomb/yang';
import type {
  DataNode,
  Location,
  MessageNode,
  Notification,
  Operation,
  Path,
  Schema,
  SchemaNode,
} from '@yangcomb/yang';
import { StartupError } from '../plugin/services.ts';
import type { Instance } from './instance.ts';
import { keysFrom } from './unbind.ts';

/** A schema node as one plugin's generated code knows it. Nodes that other modules add are not among the members. */
export interface Mapping<Node = DataNode> {
  readonly node: Node;
  readonly members: readonly (readonly [property: string, mapping: Mapping])[];
}

/** Connects generated paths with the schema that the agent has compiled. */
export class Mappings {
  private readonly known = new Map<Location, Mapping<SchemaNode> | undefined>();

  constructor(readonly schema: Schema) {}

  /** Undefined if a feature or a deviation has removed the node. */
  find(path: Path): Mapping | undefined {
    return this.checked(path[location]) as Mapping | undefined;
  }

  findNotification(notification: Notification): Mapping<MessageNode> | undefined {
    return this.checked(notification[location]) as Mapping<MessageNode> | undefined;
  }

  /** The input and the output. */
  findOperation(operation: Operation): Mapping<MessageNode>[] | undefined {
    return this.checked(operation[location])?.members.map(
      ([, part]) => part as Mapping<SchemaNode> as Mapping<MessageNode>,
    );
  }

  /** For a node of a plugin that the distribution may lack. */
  findIfPresent(path: Path): Mapping | undefined {
    return this.at(path[location]) as Mapping | undefined;
  }

  pathOf({ path, keys }: Instance): InstancePath | undefined {
    return this.pathTo(path[location], keys);
  }

  /** Without a location, the root. */
  pathTo(end: Location | undefined, keys: readonly unknown[]): InstancePath | undefined {
    const remaining = [...keys];
    const resolve = (step: Location | undefined): InstancePath | undefined => {
      if (!step) return InstancePath.root(this.schema);
      const parent = resolve(step.parent);
      const mapping = this.at(step) as Mapping | undefined;
      if (!parent || !mapping) return undefined;
      return parent.child(mapping.node, isRepeated(mapping.node) ? keysFrom(remaining.shift(), mapping, parent) : []);
    };
    return resolve(end);
  }

  private checked(end: Location): Mapping<SchemaNode> | undefined {
    for (let step: Location | undefined = end; step; step = step.parent) {
      if (this.schema.module(step.moduleName)?.implemented) continue;
      throw new StartupError(`"${step.name}" is a node of "${step.moduleName}", which no plugin lists under "yang"`);
    }
    return this.at(end);
  }

  private at(step: Location): Mapping<SchemaNode> | undefined {
    if (this.known.has(step)) return this.known.get(step);
    const node = this.nodeAt(step);
    const members = [...step.children].flatMap(([property, child]) => {
      const mapping = this.at(child) as Mapping | undefined;
      return mapping ? [[property, mapping] as const] : [];
    });
    this.known.set(step, node && { node, members });
    return this.known.get(step);
  }

  private nodeAt({ parent, moduleName, name }: Location): SchemaNode | undefined {
    const holder = parent ? this.nodeAt(parent) : this.schema;
    if (!holder || !('dataChild' in holder)) return undefined;
    const isMessage = (child: SchemaNode): boolean =>
      child.qualifiedName === `${moduleName}:${name}` && 'dataChild' in child;
    return holder.dataChild(moduleName, name) ?? holder.children.find(isMessage);
  }
}

/** A node and all its descendants that the mapping knows. */
export const nodesOf = ({ node, members }: Mapping): DataNode[] => [
  node,
  ...members.flatMap(([, member]) => nodesOf(member)),
];

/** A mapping without its state, so that a reader can serve as an initializer too. */
export function configOnly(mapping: Mapping | undefined): Mapping | undefined {
  if (!mapping?.node.config) return undefined;
  const members = mapping.members.flatMap(([property, member]) => {
    const kept = configOnly(member);
    return kept ? [[property, kept] as const] : [];
  });
  return { node: mapping.node, members };
}
