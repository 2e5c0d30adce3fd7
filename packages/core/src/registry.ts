import { RpcError, type InstancePath } from '@yangcomb/data';
import { causeOf, schemaPath, type DataNode, type ParentNode, type Path } from '@yangcomb/yang';
import type { Mapping, Mappings } from './model/mapping.ts';
import { StartupError } from './plugin/services.ts';

export interface Provided<Customizer> {
  readonly plugin: string;
  readonly customizer: Customizer;
}

export interface Registered<Customizer> extends Provided<Customizer> {
  readonly mapping: Mapping;
}

export const rivalry = (first: Provided<unknown>, second: Provided<unknown>, what: string): StartupError =>
  new StartupError(`the plugins "${first.plugin}" and "${second.plugin}" both have ${what}`);

/** The customizers of one kind, by schema node. */
export class Registry<Customizer extends { readonly path: Path }> {
  private readonly byNode = new Map<DataNode | ParentNode, Registered<Customizer>>();
  private readonly ancestors = new Set<DataNode | ParentNode>();

  constructor(kind: string, provided: readonly Provided<Customizer>[], mappings: Pick<Mappings, 'find'>) {
    for (const { plugin, customizer } of provided) {
      const mapping = mappings.find(customizer.path);
      if (!mapping) continue;
      const rival = this.byNode.get(mapping.node);
      if (rival) throw rivalry(rival, { plugin, customizer }, `${kind} for ${schemaPath(mapping.node)}`);
      this.byNode.set(mapping.node, { plugin, customizer, mapping });
      for (let node = mapping.node.dataParent; node.kind !== 'root'; node = node.dataParent) this.ancestors.add(node);
    }
  }

  get all(): Registered<Customizer>[] {
    return [...this.byNode.values()];
  }

  at(node: DataNode | ParentNode): Registered<Customizer> | undefined {
    return this.byNode.get(node);
  }

  /** The customizer of a node, or else of its nearest ancestor that has one. */
  around(node: DataNode | ParentNode): Registered<Customizer> | undefined {
    return this.at(node) ?? (node.kind === 'root' ? undefined : this.around(node.dataParent));
  }

  hasBelow(node: DataNode | ParentNode): boolean {
    return this.ancestors.has(node);
  }

  hasAtOrBelow(node: DataNode | ParentNode): boolean {
    return this.byNode.has(node) || this.ancestors.has(node);
  }
}

/** Throws the first error, if there is any, with the others related to it. */
export function throwAll([first, ...related]: readonly RpcError[]): void {
  if (first) throw first.with({ related });
}

/** What a customizer has thrown, as the client will see it. */
export function failureAt(path: InstancePath, error: unknown, attempt: string): RpcError {
  if (error instanceof RpcError) return error.path ? error : error.with({ path });
  return new RpcError('operation-failed', `cannot ${attempt}: ${causeOf(error)}`, { path, cause: error });
}

/** Whatever a plugin's `validate` throws is the client's fault. */
export const refusalAt = (path: InstancePath, error: unknown): RpcError =>
  error instanceof RpcError
    ? failureAt(path, error, 'validate it')
    : new RpcError('invalid-value', causeOf(error), { path });
