import type { DataNode, Module, SchemaNode } from '../schema.ts';
import { errorAt, type NameTest, type NodeTest } from './expression.ts';
import type { XPathNode, XPathScope } from './model.ts';
import { isText } from './text-node.ts';

type NodeSchema = XPathNode['schema'];

export const holdsText = (schema: NodeSchema): boolean => schema.kind === 'leaf' || schema.kind === 'leaf-list';

export const dataChildrenOf = (schema: NodeSchema): readonly DataNode[] =>
  'dataChildren' in schema ? schema.dataChildren : [];

/** The schema node that gives a node its name: an input or an output goes by that of its operation. */
export function namesake(schema: NodeSchema): SchemaNode | undefined {
  if (schema.kind === 'root') return undefined;
  return schema.kind === 'input' || schema.kind === 'output' ? namesake(schema.dataParent) : schema;
}

/** A node test, decided on the schema, so that data which cannot match is never read. */
export class NodeFilter {
  private accepted: Map<NodeSchema, readonly DataNode[]> | undefined;
  private ancestry: NodeFilter | undefined;

  constructor(
    readonly acceptsElement: (schema: NodeSchema) => boolean,
    readonly acceptsText = false,
  ) {}

  accepts(node: XPathNode): boolean {
    return isText(node) ? this.acceptsText : this.acceptsElement(node.schema);
  }

  /** The data children of `parent` that pass. */
  among(parent: NodeSchema): readonly DataNode[] {
    this.accepted ??= new Map();
    let children = this.accepted.get(parent);
    if (!children) this.accepted.set(parent, (children = dataChildrenOf(parent).filter(this.acceptsElement)));
    return children;
  }

  acceptsChildOf(parent: NodeSchema): boolean {
    return holdsText(parent) ? this.acceptsText : this.among(parent).length > 0;
  }

  /** Passes what this filter passes, and all that may have such a descendant. */
  get withAncestors(): NodeFilter {
    return (this.ancestry ??= new NodeFilter(
      (schema) => this.acceptsElement(schema) || this.withAncestors.acceptsChildOf(schema),
      this.acceptsText,
    ));
  }
}

const typeFilters = {
  node: () => new NodeFilter(() => true, true),
  text: () => new NodeFilter(() => false, true),
  comment: () => new NodeFilter(() => false),
  'processing-instruction': () => new NodeFilter(() => false),
};

export const compileNodeTest = (test: NodeTest, scope: XPathScope): NodeFilter =>
  test.kind === 'name' ? nameFilter(test, scope) : typeFilters[test.kind]();

function nameFilter({ prefix, name, offset }: NameTest, scope: XPathScope): NodeFilter {
  const module = prefix === undefined ? scope.defaultModule : scope.moduleOf(prefix);
  if (prefix !== undefined && !module) throw errorAt(offset, `unknown prefix "${prefix}"`);
  return new NodeFilter((schema) => {
    const node = namesake(schema);
    if (!node || (name !== '*' && name !== node.name)) return false;
    if (name === '*' && prefix === undefined) return true;
    // By name, since an import may have asked for another revision than the implemented one.
    return node.module.name === (module ?? parentModule(node) ?? node.module).name;
  });
}

const parentModule = (node: SchemaNode): Module | undefined => namesake(node.dataParent)?.module;
