import type { DataNode, ParentNode, Schema, SchemaNode } from '../schema.ts';
import { enabledNames } from '../types/enumeration.ts';
import { simpleTypesOf } from '../types/parse.ts';
import type { SimpleType } from '../types/type.ts';
import { properties, typeNames, type Namespace } from './names.ts';

export const literal = (text: string): string => JSON.stringify(text);

function scalarTypes(type: SimpleType): string[] {
  if (type.kind === 'enumeration') return enabledNames(type).map(literal);
  if (type.kind === 'boolean') return ['boolean'];
  if (type.kind === 'empty') return ['true'];
  if (type.kind === 'int64' || type.kind === 'uint64') return ['bigint'];
  return [/^u?int\d/.test(type.kind) ? 'number' : 'string'];
}

/** Whether a writer finds the node in every instance of its parent. */
function isAlwaysThere(node: DataNode): boolean {
  const parent = node.dataParent;
  if (node.kind === 'leaf' && node.isKey) return true;
  if (parent.kind !== 'root' && parent.config && !node.config) return false;
  if (node.kind === 'list' || node.kind === 'leaf-list') return true;
  if (node.cases.length + node.whens.length + node.ifFeatures.length > 0) return false;
  if (node.kind === 'container') return !node.presence;
  return node.mandatory || (node.kind === 'leaf' && node.default !== undefined);
}

function comment({ description }: SchemaNode, indent: string): string {
  const text = description
    ?.split(/\n\s*\n/)[0]
    ?.replace(/\s+/g, ' ')
    .replaceAll('*/', '* /')
    .trim();
  return text ? `${indent}/** ${text} */\n` : '';
}

/** Declares one interface for each container and list. Nodes of one name and content, as a grouping gives, share theirs. */
export class Interfaces {
  readonly declarations: string[] = [];
  private readonly byContent = new Map<string, string>();
  private readonly byNode = new Map<ParentNode, string>();

  constructor(private readonly names: Namespace) {}

  typeOf(node: DataNode): string {
    if ('type' in node) {
      const union = [...new Set(simpleTypesOf(node.type).flatMap(scalarTypes))].join(' | ') || 'never';
      return node.kind === 'leaf' ? union : `readonly (${union})[]`;
    }
    if (node.kind !== 'container' && node.kind !== 'list') return 'string';
    return node.kind === 'list' ? `yang.List<${this.declare(node)}, ${keyNames(node)}>` : this.declare(node);
  }

  declare(node: Exclude<ParentNode, Schema>): string {
    const known = this.byNode.get(node);
    if (known) return known;
    const members = properties(node.dataChildren).map(
      ([name, child]) =>
        `${comment(child, '  ')}  readonly ${name}${isAlwaysThere(child) ? '' : '?'}: ${this.typeOf(child)};\n`,
    );
    // An empty interface would let a plugin give anything, only for it to be dropped.
    if (members.length === 0 && (node.kind === 'output' || node.kind === 'notification')) {
      members.push('  readonly [name: string]: never;\n');
    }
    const candidates = typeNames(node);
    const content = [candidates[0], ...members].join();
    let name = this.byContent.get(content);
    if (!name) {
      this.byContent.set(content, (name = this.names.claim(...candidates)));
      this.declarations.push(`${comment(node, '')}export interface ${name} {\n${members.join('')}}`);
    }
    this.byNode.set(node, name);
    return name;
  }
}

const keyNames = (list: ParentNode): string =>
  properties(list.dataChildren.filter((child) => child.kind === 'leaf' && child.isKey))
    .map(([name]) => literal(name))
    .join(' | ') || 'never';
