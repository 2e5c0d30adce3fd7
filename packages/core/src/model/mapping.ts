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
import { keyParts, keysFrom } from './unbind.ts';

/** A schema node as one plugin's generated code knows it. Nodes that other modules add are not among the members. */
export interface Mapping<Node = DataNode> {
  readonly node: Node;
  readonly members: readonly (readonly [property: string, mapping: Mapping])[];
}

const noParts: readonly unknown[] = [];

/** Connects generated paths with the schema that the agent has compiled. */
export class Mappings {
  private readonly known = new Map<Location, Mapping<SchemaNode> | undefined>();
  private readonly ways = new Map<Location, readonly Mapping[] | undefined>();
  /** The entries of a long list all name the same few instances, and so get to share their paths. */
  private readonly lastPaths = new Map<Mapping, { parts: readonly unknown[]; path: InstancePath }>();
  private readonly root: InstancePath;

  constructor(readonly schema: Schema) {
    this.root = InstancePath.root(schema);
  }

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
    let [path, used] = [this.root, 0];
    const mappings = end ? this.wayTo(end) : [];
    if (!mappings) return undefined;
    for (const mapping of mappings) {
      const parts = isRepeated(mapping.node) ? keyParts(keys[used++], mapping) : noParts;
      let last = this.lastPaths.get(mapping);
      if (last?.path.parent !== path || last.parts.some((part, index) => part !== parts[index])) {
        last = { parts, path: path.child(mapping.node, keysFrom(parts, mapping.node, path)) };
        this.lastPaths.set(mapping, last);
      }
      path = last.path;
    }
    return path;
  }

  private wayTo(end: Location): readonly Mapping[] | undefined {
    if (!this.ways.has(end)) {
      const [above, mapping] = [end.parent ? this.wayTo(end.parent) : [], this.at(end) as Mapping | undefined];
      this.ways.set(end, above && mapping && [...above, mapping]);
    }
    return this.ways.get(end);
  }

  private checked(end: Location): Mapping<SchemaNode> | undefined {
    const mapping = this.at(end);
    if (mapping) return mapping;
    for (let step: Location | undefined = end; step; step = step.parent) {
      if (this.schema.module(step.moduleName)?.implemented) continue;
      throw new StartupError(`"${step.name}" is a node of "${step.moduleName}", which no plugin lists under "yang"`);
    }
    return undefined;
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
