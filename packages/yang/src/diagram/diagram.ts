import type { Module, Schema, SchemaNode } from '../schema.ts';
import { labelOf } from './label.ts';

/** The space between the longest name and the column of types. */
const gap = 3;

/** The RFC 8340 diagram of what a module contributes to a schema, with groupings expanded and deviations applied. */
export function treeDiagram(schema: Schema, module: Module): string {
  const section = (title: string, nodes: readonly SchemaNode[]): string[] =>
    nodes.length > 0 ? [`  ${title}:`, ...draw(nodes, module, '    ')] : [];
  const own = schema.children.filter((node) => node.module === module);
  const rpcs = own.filter((node) => node.kind === 'rpc');
  const notifications = own.filter((node) => node.kind === 'notification');
  const data = own.filter((node) => node.kind !== 'rpc' && node.kind !== 'notification');
  const blocks = [
    [`module: ${module.name}`, ...draw(data, module, '  ')],
    augmentsBelow(schema, module, '').flatMap(({ target, nodes }) => section(`augment ${target}`, nodes)),
    section('rpcs', rpcs),
    section('notifications', notifications),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

interface Augment {
  readonly target: string;
  readonly nodes: readonly SchemaNode[];
}

/** Where a module's nodes hang below those of others. What it adds to its own nodes is drawn in place. */
function augmentsBelow(parent: Schema | SchemaNode, module: Module, path: string): Augment[] {
  return childrenOf(parent)
    .filter((node) => node.module !== module)
    .flatMap((node) => {
      const target = `${path}/${node.module.prefix}:${node.name}`;
      const nodes = childrenOf(node).filter((child) => child.module === module);
      return [{ target, nodes }, ...augmentsBelow(node, module, target)];
    });
}

const isEmptyMessage = (node: SchemaNode): boolean =>
  (node.kind === 'input' || node.kind === 'output') && node.children.length === 0;

const childrenOf = (node: Schema | SchemaNode): readonly SchemaNode[] =>
  'children' in node ? node.children.filter((child) => !isEmptyMessage(child)) : [];

function draw(nodes: readonly SchemaNode[], module: Module, indent: string): string[] {
  const rows = nodes.map((node) => ({ node, ...labelOf(node, module) }));
  const width = rows.reduce((widest, { name, type }) => (type ? Math.max(widest, name.length) : widest), 0);
  return rows.flatMap(({ node, marks, name, type, features }, index) => [
    `${indent}${marks}${type ? name.padEnd(width + gap) + type : name} ${features}`.trimEnd(),
    ...draw(childrenOf(node), module, indent + (index < rows.length - 1 ? '|  ' : '   ')),
  ]);
}
