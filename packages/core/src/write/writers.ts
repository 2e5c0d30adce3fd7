import { mayRefer, type ChildPath, type InstancePath } from '@yangcomb/data';
import { schemaPath, type DataNode, type Path } from '@yangcomb/yang';
import { nodesOf, type Mappings } from '../model/mapping.ts';
import type { WriterCustomizer } from '../plugin/customizers.ts';
import { StartupError } from '../plugin/services.ts';
import { Registry, type Provided, type Registered } from '../registry.ts';
import { layers } from './layers.ts';

export type Writer = Registered<WriterCustomizer<unknown>>;

/** Says which writer answers for a node, and how writers are ordered among themselves. */
export class Writers extends Registry<WriterCustomizer<unknown>> {
  /** By plugin, the calls of its writers that have ended. */
  readonly calls = new Map(this.all.map(({ plugin }) => [plugin, { succeeded: 0, failed: 0 }]));
  private readonly owners = new Map<DataNode, Writer>();
  private readonly storedOnly = new Set<DataNode>();
  private readonly concerned = new Map<DataNode, boolean>();
  private readonly references = new Map<Writer, DataNode[]>();
  private readonly predecessors = new Map<Writer, Writer[]>();
  private readonly enabled = new Map<Writer, Writer[]>();

  constructor(
    provided: readonly Provided<WriterCustomizer<unknown>>[],
    /** The names of the modules that plugins implement. */
    private readonly claimed: ReadonlySet<string>,
    readonly mappings: Mappings,
    storedOnly: readonly Path[] = [],
  ) {
    super('a writer', provided, mappings);
    for (const node of this.nodesAt(storedOnly)) if (node.config) this.storedOnly.add(node);
    for (const writer of this.all) {
      this.assignNodes(writer);
      this.assignOrder(writer);
    }
    layers(
      this.all,
      (writer) => this.predecessorsOf(writer),
      (cycle) => {
        return new StartupError(
          `writers are to run after each other: ${cycle.map((each) => schemaPath(each.mapping.node)).join(' -> ')}`,
        );
      },
    );
  }

  countCall({ plugin }: Writer, outcome: 'succeeded' | 'failed'): void {
    const calls = this.calls.get(plugin);
    if (calls) calls[outcome]++;
  }

  /** The writer that a change of this node concerns. */
  ownerOf(node: DataNode): Writer | undefined {
    return this.storedOnly.has(node) ? undefined : this.owners.get(node);
  }

  isStoredOnly(node: DataNode): boolean {
    return this.storedOnly.has(node);
  }

  /** False for a node that a plugin's module offers, and that would be accepted and then ignored. */
  isHandled(node: DataNode): boolean {
    if (
      this.owners.has(node) ||
      this.storedOnly.has(node) ||
      this.hasBelow(node) ||
      !this.claimed.has(node.module.name)
    )
      return true;
    return node.kind === 'leaf' && node.isKey;
  }

  /** False if a change at this node or below it can neither take a call nor be refused. */
  readonly concerns = (node: DataNode): boolean => {
    let concerns = this.concerned.get(node);
    if (concerns === undefined) {
      const children = 'dataChildren' in node ? node.dataChildren : [];
      concerns =
        this.owners.has(node) || this.hasAtOrBelow(node) || !this.isHandled(node) || children.some(this.concerns);
      this.concerned.set(node, concerns);
    }
    return concerns;
  };

  /** The leaves of a writer that can refer to other data. */
  referencesOf(writer: Writer): readonly DataNode[] {
    return this.references.get(writer) ?? [];
  }

  predecessorsOf(writer: Writer): readonly Writer[] {
    return this.predecessors.get(writer) ?? [];
  }

  /** Whether `ancestor` depends on its descendant `writer`, against the rule. */
  enables(writer: Writer, ancestor: Writer | undefined): boolean {
    return ancestor !== undefined && (this.enabled.get(writer)?.includes(ancestor) ?? false);
  }

  /** The instance that a writer writes and that is, or holds, the one at `path`. */
  instanceAround(path: InstancePath): ChildPath | undefined {
    if (!path.isChild()) return undefined;
    return this.at(path.node) ? path : this.instanceAround(path.parent);
  }

  private assignNodes(writer: Writer): void {
    const { plugin, customizer, mapping } = writer;
    const refuse = (reason: string): never => {
      throw new StartupError(`the plugin "${plugin}" cannot have a writer for ${schemaPath(mapping.node)}: ${reason}`);
    };
    if (!mapping.node.config) refuse('it is state');
    if ('orderedByUser' in mapping.node && mapping.node.orderedByUser) {
      refuse('the order of its entries would be lost; write their parent instead');
    }

    const unsupported = new Set(this.nodesAt(customizer.unsupported));
    const owned = nodesOf(mapping).filter(
      (node) => node.config && this.around(node) === writer && !unsupported.has(node),
    );
    for (const node of owned) this.owners.set(node, writer);
    for (const node of this.nodesAt(customizer.storedOnly)) this.storedOnly.add(node);
    this.references.set(
      writer,
      owned.filter((node) => 'type' in node && mayRefer(node.type) && !this.storedOnly.has(node)),
    );
  }

  private nodesAt(paths: readonly Path[] = []): DataNode[] {
    return paths.flatMap((path) => this.mappings.find(path) ?? []).flatMap(nodesOf);
  }

  private assignOrder(writer: Writer): void {
    const writersAt = (paths: readonly Path[] = []): Writer[] =>
      paths.flatMap((path) => this.mappings.findIfPresent(path) ?? []).flatMap(({ node }) => this.around(node) ?? []);
    const add = (map: Map<Writer, Writer[]>, key: Writer, value: Writer): void =>
      void map.set(key, [...(map.get(key) ?? []), value]);

    for (const earlier of writersAt(writer.customizer.after)) add(this.predecessors, writer, earlier);
    for (const later of writersAt(writer.customizer.before)) {
      if (this.isAbove(later, writer)) add(this.enabled, writer, later);
      else add(this.predecessors, later, writer);
    }
  }

  private isAbove(ancestor: Writer, writer: Writer): boolean {
    const parent = this.around(writer.mapping.node.dataParent);
    return parent !== undefined && (parent === ancestor || this.isAbove(ancestor, parent));
  }
}
